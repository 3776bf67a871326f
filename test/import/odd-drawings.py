"""Prints DXF files written by ezdxf, as {name: text}. Each holds a 30 x 1 line with a 1 x 9 stub, and something more."""
import io
import json
import math

import ezdxf

STUB = [(0, 0), (30, 0), (30, 1), (15, 1), (15, 10), (14, 10), (14, 1), (0, 1)]
VIA = (14.5, 9.5)
TOP = {"layer": "TOP_COPPER"}
VIAS = {"layer": "VIAS"}
files = {}


def box(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def outline(space, points, **attributes):
    space.add_lwpolyline(points, close=True, dxfattribs={**TOP, **attributes})


def drawing(draw):
    document = ezdxf.new("R2010", units=4)
    outline(document.modelspace(), STUB)
    draw(document.modelspace())
    stream = io.StringIO()
    document.write(stream)
    files[draw.__name__] = stream.getvalue()


@drawing
def via_of_arcs(space):
    for start in (30, 210):
        space.add_arc(VIA, 0.2, start, start + 180, dxfattribs=VIAS)


@drawing
def via_of_ellipse(space):
    space.add_ellipse(VIA, (0, 0.2), 1, dxfattribs=VIAS)


@drawing
def via_hatched(space):
    space.add_hatch(dxfattribs=VIAS).paths.add_edge_path().add_arc(VIA, 0.2)
    space.add_circle(VIA, 0.2, dxfattribs=VIAS)


@drawing
def via_of_spline(space):
    space.add_spline(dxfattribs=VIAS).apply_construction_tool(ezdxf.math.rational_bspline_from_arc(VIA, 0.2, 0, 360))


@drawing
def via_of_polygon(space):
    turns = [i * math.tau / 9 for i in range(9)]
    outline(space, [(VIA[0] + 0.2 * math.cos(a), VIA[1] + 0.2 * math.sin(a)) for a in turns], **VIAS)


@drawing
def via_of_donut(space):
    outline(space, [(14.4, 9.5, 0, 0, 1), (14.6, 9.5, 0, 0, 1)], const_width=0.2, **VIAS)


@drawing
def via_with_centre_mark(space):
    space.add_circle(VIA, 0.2, dxfattribs=VIAS)
    space.add_line((14.2, 9.5), (14.8, 9.5), dxfattribs=VIAS)
    space.add_line((14.5, 9.2), (14.5, 9.8), dxfattribs=VIAS)


@drawing
def frozen_layer(space):
    space.doc.layers.new("Old").freeze()
    outline(space, box(4, 1, 5, 8), layer="Old")


@drawing
def layer_off(space):
    space.doc.layers.new("VIAS_OLD").off()
    space.add_circle(VIA, 0.2, dxfattribs=VIAS)
    space.add_circle((5, 0.5), 0.2, dxfattribs={"layer": "VIAS_OLD"})


@drawing
def copper_off(space):
    space.doc.layers.new("TOP_COPPER").off()


@drawing
def frozen_block(space):
    space.doc.layers.new("Old").freeze()
    outline(space.doc.blocks.new("STUB"), box(0, 0, 1, 7))
    space.add_blockref("STUB", (4, 1), {"layer": "Old"})


@drawing
def paper_space(space):
    outline(space.doc.layout(), box(0, 0, 297, 210))
    space.doc.new_layout("Second").add_circle((1, 1), 1)


@drawing
def lettered(space):
    space.add_text("rev A", dxfattribs={**TOP, "insert": (3, 1.5)})


@drawing
def dimensioned(space):
    space.add_linear_dim((0, -3), (0, 0), (30, 0), dxfattribs=TOP).render()


def nested_hatch(space, style):
    hatch = space.add_hatch(dxfattribs={**TOP, "hatch_style": style})
    for half in (3, 2, 1):
        hatch.paths.add_polyline_path(box(5 - half, 6 - half, 5 + half, 6 + half))


@drawing
def hatch_odd(space):
    nested_hatch(space, 0)


@drawing
def hatch_outer(space):
    nested_hatch(space, 1)


@drawing
def hatch_whole(space):
    nested_hatch(space, 2)


print(json.dumps(files))
