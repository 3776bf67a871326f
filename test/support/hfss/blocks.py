"""The argument blocks of HFSS's scripting API, as recorded scripts and Ansys's own wrapper write them."""
from expressions import FREQUENCY, LENGTH, RESISTANCE, literal, require

# Each word is key:type. A ~ stands for a space, ? marks what may be left out, and * a child that may repeat.
# A type is one of TYPES, a choice of strings (=a|b), or another entry: a child block (@) or a nameless list (#).
OPTIMETRICS = "IsEnabled?:bool ProdOptiSetupDataV2:@ StartingPoint:@ "
MODES = "RenormalizeAllTerminals:bool Modes:@ ShowReporterFilter:bool ReporterFilter:list Objects:list DoDeembed:bool "
TARGET = "Objects?:list Faces?:list "
SCHEMAS = {
    "Units Parameter": "Units:=mm Rescale:bool",
    "variable": "PropType:=VariableProp UserDef:bool Value:text",
    "change": "Value?:text Optimization?:@",
    "Optimization": "Included:bool Min?:text Max?:text",
    "material": "CoordinateSystemType?:=Cartesian permittivity:text dielectric_loss_tangent?:text",
    "BoxParameters": "XPosition:text YPosition:text ZPosition:text XSize:text YSize:text ZSize:text",
    "RectangleParameters": "IsCovered?:bool XStart:text YStart:text ZStart:text Width:text Height:text WhichAxis:=X|Y|Z",
    "CylinderParameters": "XCenter:text YCenter:text ZCenter:text Radius:text Height:text WhichAxis:=Z NumSides:=0",
    # As KQCircuits sends them.
    "PolylineParameters": "IsPolylineCovered:bool IsPolylineClosed:bool PolylinePoints:@ PolylineSegments:@ "
                          "PolylineXSection:@",
    "PolylinePoints": "PLPoint*:@",
    "PLPoint": "X:text Y:text Z:text",
    "PolylineSegments": "PLSegment*:@",
    "PLSegment": "SegmentType:=Line StartIndex:int NoOfPoints:int",
    "PolylineXSection": "XSectionType:=None XSectionOrient:=Auto XSectionWidth:length XSectionTopWidth:length "
                        "XSectionHeight:length XSectionNumSegments:=0 XSectionBendType:=Corner",
    # As recorded scripts, hycohanz and PyAEDT send them.
    "swept": "Selections:text NewPartsModelFlag:=Model",
    "VectorSweepParameters": "DraftAngle:=0deg DraftType:=Round|Extended CheckFaceFaceIntersection?:bool "
                             "ClearAllIDs?:bool SweepVectorX:text SweepVectorY:text SweepVectorZ:text",
    "FaceParameters": "BodyName:text XPosition:length YPosition:length ZPosition:length",
    "LengthOp": "RefineInside:bool Enabled:bool Objects?:list Edges?:list RestrictElem:bool NumMaxElem:text "
                "RestrictLength:bool MaxLength:length",
    "Impedance": TARGET + "Resistance:text Reactance:text InfGroundPlane:bool",
    "Attributes": "Name:text Flags?:text Color?:text Transparency?:number PartCoordinateSystem:=Global UDMId?:text "
                  "MaterialValue:text SolveInside:bool",
    "unite": "Selections:text",
    "UniteParameters": "KeepOriginals:bool",
    "subtract": "Blank~Parts:text Tool~Parts:text",
    "SubtractParameters": "KeepOriginals:bool",
    "PerfectE": TARGET + "InfGroundPlane:bool",
    "FiniteCond": "Objects:list UseMaterial:bool Material:=copper UseThickness:bool Roughness:length "
                  "InfGroundPlane:bool IsTwoSided:bool IsInternal:bool",
    "Radiation": TARGET + "IsFssReference?:bool IsForPML?:bool",
    "WavePort": MODES + "DeembedDist?:text NumModes:int UseLineModeAlignment:bool UseAnalyticAlignment:bool",
    "LumpedPort": MODES + "Impedance?:resistance FullResistance?:resistance FullReactance?:resistance",
    "Modes": "Mode1:@",
    "Mode1": "ModeNum:int UseIntLine:bool IntLine?:@ AlignmentGroup?:int CharImp:=Zpi RenormImp?:resistance",
    "IntLine": "Coordinate~System?:=Global Start:point End:point",
    # Several frequencies, as 2025 R2 records them.
    "MultipleAdaptiveFreqsSetup": "AdaptAt*:@",
    "AdaptAt": "Frequency:frequency Delta:number",
    "HfssDriven": "SolveType?:=Single|MultiFrequency Frequency?:frequency MaxDeltaS?:number "
                  "MultipleAdaptiveFreqsSetup?:@ MaximumPasses:int MinimumPasses:int "
                  "MinimumConvergedPasses:int PercentRefinement:int IsEnabled:bool BasisOrder:int DoLambdaRefine:bool "
                  "DoMaterialLambda:bool SetLambdaTarget:bool Target:number PortAccuracy:int",
    "sweep": "IsEnabled:bool RangeType:=LinearCount RangeStart:frequency RangeEnd:frequency RangeCount:int "
             "Type:=Interpolating SaveFields:bool SaveRadFields:bool InterpTolerance?:number InterpMaxSolns?:int "
             "InterpMinSolns?:int InterpMinSubranges?:int InterpUseS?:bool InterpUsePortImped?:bool "
             "InterpUsePropConst?:bool UseDerivativeConvergence?:bool InterpDerivTolerance?:number UseFullBasis?:bool "
             "EnforcePassivity?:bool PassivityErrorTolerance?:number",
    "ProdOptiSetupDataV2": "SaveFields:bool CopyMesh:bool SolveWithCopiedMeshOnly:bool",
    "StartingPoint": "", "Sweep Operations": "", "LCS": "",
    "OptiParametric": OPTIMETRICS + "Sim.~Setups:list Sweeps:@ Sweep~Operations:@ Goals:@",
    "Sweeps": "SweepDefinition*:@",
    "SweepDefinition": "Variable:text Data:text OffsetF1:bool Synchronize:int",
    "OptiOptimization": OPTIMETRICS + "Optimizer:=Quasi~Newton AnalysisStopOptions:@ CostFuncNormType:=L2 "
                        "PriorPSetup:text PreSolvePSetup:bool Variables:@ LCS:@ Goals:@ Acceptable_Cost:number "
                        "Noise:number UpdateDesign:bool UpdateIteration:int KeepReportAxis:bool "
                        "UpdateDesignWhenDone:bool",
    "AnalysisStopOptions": "StopForNumIteration:bool StopForElapsTime:bool StopForSlowImprovement:bool "
                           "StopForGrdTolerance:bool MaxNumIteration:int MaxSolTimeInSec:int "
                           "RelGradientTolerance:number MinNumIteration:int",
    "bounds": "i:bool int?:bool Min:text Max:text MinStep:text MaxStep:text",
    "Goals": "Goal*:@",
    "Goal": "ReportType:=Modal~Solution~Data Solution:text SimValueContext:@ Calculation:text Name:text Ranges:@ "
            "Condition:=<=|>=|== GoalValue:@ Weight:text",
    "SimValueContext": "Domain:=Sweep",
    "Ranges": "Range:#",
    "Range": "Var:=Freq Type:=rd Start:frequency Stop:frequency DiscreteValues:text",
    "GoalValue": "GoalValueType:=Independent Format:=Real/Imag bG:#",
    "bG": "v:text",
    "traces": "X~Component:=Freq Y~Component:list",
}


def exactly(*classes):
    def check(value):
        require(type(value) in classes, "%r is not of type %s", value, classes[0].__name__)
        return value
    return check


def point(value):
    require(type(value) is list and len(value) == 3, "%r is not a point", value)
    return [literal(part, LENGTH) * 1e3 for part in value]


# Lengths come out in mm and frequencies in GHz.
TYPES = {
    "bool": exactly(bool), "int": exactly(int), "number": exactly(float, int), "text": exactly(str, unicode),
    "list": exactly(list), "point": point, "length": lambda text: literal(text, LENGTH) * 1e3,
    "frequency": lambda text: literal(text, FREQUENCY) / 1e9, "resistance": lambda text: literal(text, RESISTANCE),
}


def name_of(block):
    require(type(block) is list and block and isinstance(block[0], basestring) and block[0].startswith("NAME:"),
            "%r is not a named block", block)
    return block[0][len("NAME:"):]


def entries(items):
    """Each as a key, its value, and whether it is a child block."""
    items = list(reversed(items))
    while items:
        item = items.pop()
        if type(item) is list:
            yield name_of(item), item[1:], True
        else:
            require(isinstance(item, basestring) and item.endswith(":=") and items, "%r is not a key", item)
            yield item[:-2], items.pop(), False


def read(schema, items):
    """The items of a block, checked, as a dictionary."""
    if schema == "Variables":
        return dict((key, read("bounds", value)) for key, value, _ in entries(items))
    fields = {}
    for word in SCHEMAS[schema].split():
        key, kind = word.replace("~", " ").split(":")
        fields[key.rstrip("?*")] = (kind, key[-1])
    found = dict((key, []) for key in fields if fields[key][1] == "*")
    for key, value, is_child in entries(items):
        require(key in fields, "unknown key %s in %s", key, schema)
        kind, mark = fields[key]
        require(is_child == (kind == "@"), "%s has the wrong form", key)
        if kind in ("@", "#"):
            value = read(key, value)
        elif kind.startswith("="):
            require(value in kind[1:].split("|"), "%s cannot be %r", key, value)
        else:
            value = TYPES[kind](value)
        require(mark == "*" or key not in found, "%s is given twice", key)
        found[key] = found[key] + [value] if mark == "*" else value
    for key, (_, mark) in fields.items():
        require(mark == "?" or key in found, "%s lacks %s", schema, key)
    return found


def read_named(name, block, schema=None):
    require(name_of(block) == name, "expected the block %s, not %s", name, name_of(block))
    return read(schema or name, block[1:])
