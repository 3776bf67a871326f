/** The statements that join `points`, which are `corners` and the first again, up to the object's attributes. */
const POLYLINE: string = `    sides = [["NAME:PLSegment", "SegmentType:=", "Line", "StartIndex:=", i, "NoOfPoints:=", 2]
             for i in range(len(corners))]
    oEditor.CreatePolyline(
        ["NAME:PolylineParameters", "IsPolylineCovered:=", True, "IsPolylineClosed:=", True,
         ["NAME:PolylinePoints"] + points, ["NAME:PolylineSegments"] + sides,
         ["NAME:PolylineXSection", "XSectionType:=", "None", "XSectionOrient:=", "Auto", "XSectionWidth:=", "0mm",
          "XSectionTopWidth:=", "0mm", "XSectionHeight:=", "0mm", "XSectionNumSegments:=", "0",
          "XSectionBendType:=", "Corner"]],`;

/** For a sheet that is square to no axis. */
export const UPRIGHT_FUNCTION: string = `
def upright(name, colour, corners):
    points = [["NAME:PLPoint", "X:=", x, "Y:=", y, "Z:=", z] for x, y, z in corners + corners[:1]]
${POLYLINE}
        attributes(name, "vacuum", colour, 0))

`;

/** The script's functions that draw. Every length that they take is an expression. */
export const DRAWING_FUNCTIONS: string = `COPPER, LAMINATE, MASK = "(217 130 60)", "(90 150 100)", "(20 110 50)"
SKY, RED = "(170 210 255)", "(220 60 60)"


def attributes(name, material, colour, transparency):
    return ["NAME:Attributes", "Name:=", name, "Flags:=", "", "Color:=", colour, "Transparency:=", transparency,
            "PartCoordinateSystem:=", "Global", "UDMId:=", "", "MaterialValue:=", '"' + material + '"',
            "SolveInside:=", material not in ("copper", "pec")]


def box(name, material, colour, transparency, x, y, z, dx, dy, dz):
    oEditor.CreateBox(
        ["NAME:BoxParameters", "XPosition:=", x, "YPosition:=", y, "ZPosition:=", z,
         "XSize:=", dx, "YSize:=", dy, "ZSize:=", dz],
        attributes(name, material, colour, transparency))


def sheet(name, colour, normal, x, y, z, width, height):
    """With the normal Z, width runs along X and height along Y. With the normal X, they run along Y and Z."""
    oEditor.CreateRectangle(
        ["NAME:RectangleParameters", "IsCovered:=", True, "XStart:=", x, "YStart:=", y, "ZStart:=", z,
         "Width:=", width, "Height:=", height, "WhichAxis:=", normal],
        attributes(name, "vacuum", colour, 0))


def unite(names):
    """The result keeps the first name. Twenty objects a call is what Ansys's own wrapper sends."""
    for start in range(1, len(names), 19):
        oEditor.Unite(["NAME:Selections", "Selections:=", ",".join(names[:1] + names[start:start + 19])],
                      ["NAME:UniteParameters", "KeepOriginals:=", False])


def subtract(blank, tools, keep):
    oEditor.Subtract(["NAME:Selections", "Blank Parts:=", blank, "Tool Parts:=", ",".join(tools)],
                     ["NAME:SubtractParameters", "KeepOriginals:=", keep])


def loop(name, material, colour, corners):
    """A sheet on top of the substrate. HFSS wants the first corner again at the end."""
    points = [["NAME:PLPoint", "X:=", x, "Y:=", y, "Z:=", "sub_h"] for x, y in corners + corners[:1]]
${POLYLINE}
        attributes(name, material, colour, 0))


def piece(row, material, colour, thickness):
    """A row is a name, then x, y and two sizes, or else the corners of an outline and of its holes."""
    name = row[0]
    if isinstance(row[1], list):
        names = [name] + ["%s_hole_%d" % (name, i) for i in range(1, len(row) - 1)]
        for each, corners in zip(names, row[1:]):
            loop(each, material if thickness else "vacuum", colour, corners)
        if names[1:]:
            subtract(name, names[1:], False)
        if thickness:
            oEditor.SweepAlongVector(
                ["NAME:Selections", "Selections:=", name, "NewPartsModelFlag:=", "Model"],
                ["NAME:VectorSweepParameters", "DraftAngle:=", "0deg", "DraftType:=", "Round",
                 "CheckFaceFaceIntersection:=", False,
                 "SweepVectorX:=", "0mm", "SweepVectorY:=", "0mm", "SweepVectorZ:=", thickness])
    elif thickness:
        box(name, material, colour, 0, row[1], row[2], "sub_h", row[3], row[4], thickness)
    else:
        sheet(name, colour, "Z", row[1], row[2], "sub_h", row[3], row[4])`;
