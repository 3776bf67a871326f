#!/usr/bin/python3
"""Independent full-wave check of a microstrip two-port or coupler, with openEMS (FDTD).

    fullwave.py LAYOUT --er 10.2 --h 1.27 --fmax 3 [--tand 0.0023] [--cell 0.1] -o out.s2p

LAYOUT is a DXF in millimetres (closed polylines on layer TOP_COPPER, drill circles on
layer VIAS) or a case file from test/fixtures/reference (which carries its own substrate and span).
The ports are the leftmost and rightmost copper edges. Two on each side make a four-port, which must
be its own mirror image both ways; its ports run clockwise from the upper left. Copper is a perfect sheet of zero
thickness; substrate and ground are unbounded, unless --lid and --walls put the filter in
a metal channel. Slanted edges become a staircase of --cell, so halve it to see that error.

Needs Debian's openems, python3-openems, python3-ezdxf and python3-shapely.
"""
import argparse
import json
import os
import subprocess
import sys
import tempfile
import time

import numpy as np
from shapely.affinity import scale
from shapely.geometry import Polygon, box
from shapely.geometry.polygon import orient
from shapely.ops import unary_union

np.float, np.int = float, int  # Debian's openEMS bindings predate numpy 1.24
from CSXCAD import ContinuousStructure  # noqa: E402
from openEMS import openEMS  # noqa: E402

C0 = 299.792458  # mm/ns
EDGE_REACH = 0.35  # a sheet's edge acts this fraction of a cell beyond its last mesh line
POST_RADIUS = 0.66  # radius of the round via that a 2 x 2 cell post of unit side imitates

# Static charge keeps openEMS's own energy test from ending a run, so watch the ports instead.
WATCHER = """
import os, sys, time, numpy as np
folder, decay, window = sys.argv[1], float(sys.argv[2]), float(sys.argv[3])
while os.path.isdir(folder):
    time.sleep(1)
    try:
        data = [np.loadtxt(open(f"{folder}/v{n}0").readlines()[:-1] + ["0 0"], comments="%", ndmin=2)[:-1] for n in (0, 1)]
        peak = max(abs(d[:, 1]).max() for d in data)
        tail = max(np.ptp(d[d[:, 0] > d[-1, 0] - window, 1]) / 2 for d in data)
    except (OSError, ValueError):
        continue
    now = data[0][-1, 0]
    if now > 25 * window or (now > 2 * window and tail < peak * 10 ** (-decay / 20)):
        open(f"{folder}/ABORT", "w").close()
"""


def read_layout(path):
    """Return (copper, vias, settings); a via is (x, y, diameter)."""
    if path.endswith(".json"):
        case = json.load(open(path))
        shapes = [box(*np.round([x, y, x + dx, y + dy], 6)) for x, y, dx, dy in case["rects"]]
        shapes += [Polygon(np.round(points, 6)) for points in case.get("polygons", [])]
        return unary_union(shapes), case["vias"], case
    import ezdxf

    space = ezdxf.readfile(path).modelspace()
    rings = [e.get_points("xy") for e in space.query('LWPOLYLINE[layer=="TOP_COPPER"]')]
    rings += [[p[:2] for p in map(tuple, e.points())] for e in space.query('POLYLINE[layer=="TOP_COPPER"]')]
    if not rings:
        sys.exit(f"{path}: no polyline on layer TOP_COPPER")
    vias = [(e.dxf.center.x, e.dxf.center.y, 2 * e.dxf.radius) for e in space.query('CIRCLE[layer=="VIAS"]')]
    loops = [Polygon(np.round(r, 6)) for r in rings]
    holes = [a for a in loops if sum(b.contains(a) for b in loops if b is not a) % 2]
    return unary_union([a for a in loops if a not in holes]).difference(unary_union(holes)), vias, {}


def parts(copper):
    return [orient(p.simplify(1e-7)) for p in getattr(copper, "geoms", [copper])]


def edges_of(copper, axis):
    """The copper edges normal to `axis`, each as (position, outward sign, start, end)."""
    edges = []
    for part in parts(copper):
        for ring in [part.exterior, *part.interiors]:
            pts = np.array(ring.coords)
            for a, b in zip(pts, pts[1:]):
                if abs(a[axis] - b[axis]) < 1e-6:
                    outward = np.sign(b[1 - axis] - a[1 - axis]) * (1 if axis == 0 else -1)
                    edges.append((round(a[axis], 5), outward, *sorted((a[1 - axis], b[1 - axis]))))
    return edges


def slanted_spans(copper, axis):
    """The merged intervals along `axis` that slanted edges cover."""
    spans = [box(min(a[axis], b[axis]), 0, max(a[axis], b[axis]), 1)
             for part in parts(copper) for ring in [part.exterior, *part.interiors]
             for a, b in zip(ring.coords, ring.coords[1:]) if min(abs(a[0] - b[0]), abs(a[1] - b[1])) > 1e-6]
    return [p.bounds[::2] for p in parts(unary_union(spans))] if spans else []


def narrowest(copper):
    """The smallest track or gap."""
    return min(abs(a[0] - b[0]) for edges in (edges_of(copper, 0), edges_of(copper, 1)) for a in edges for b in edges
               if a[1] != b[1] and a[0] != b[0] and min(a[3], b[3]) - max(a[2], b[2]) > 1e-6)


def edge_lines(copper, axis, cell):
    """Mesh lines that straddle each copper edge normal to `axis`, longest edges first."""
    lengths = {}
    for at, outward, lo, hi in edges_of(copper, axis):
        lengths[at, outward] = lengths.get((at, outward), 0) + hi - lo
    lines = []
    for at, outward in sorted(lengths, key=lengths.get, reverse=True):
        for line in (at - outward * EDGE_REACH * cell, at + outward * (1 - EDGE_REACH) * cell):
            if all(abs(line - other) > 0.5 * cell for other in lines):
                lines.append(line)
    for lo, hi in slanted_spans(copper, axis):
        even = np.arange(lo - (1 - EDGE_REACH) * cell, hi + cell, cell)
        lines += [line for line in even if all(abs(line - other) > 0.5 * cell for other in lines)]
    return lines


def graded(fixed, lo, hi, inner, outer, growth):
    """Fill between the fixed lines, and out to lo and hi, with smoothly growing cells."""
    fixed = np.unique(np.round(fixed, 6))
    gaps = np.diff(fixed)
    local = np.minimum(np.r_[gaps, inner], np.r_[inner, gaps])
    knots = np.unique(np.r_[lo, fixed, hi])
    lines = [knots[0]]
    for a, b in zip(knots, knots[1:]):
        x = np.linspace(a, b, 400)
        cap = inner if fixed[0] <= a and b <= fixed[-1] else outer
        size = np.minimum(cap, (local + growth * abs(x[:, None] - fixed)).min(axis=1))
        count = np.r_[0, np.cumsum(np.diff(x) * 2 / (size[1:] + size[:-1]))]
        n = max(1, int(np.ceil(count[-1] - 0.25)))
        lines += list(np.interp(np.linspace(0, count[-1], n + 1)[1:], count, x))
    return np.array(lines)


def port_ends(copper):
    """Each port as (x, outward sign, lower y, upper y), clockwise from the upper left."""
    left, right = (
        sorted((x, d, *p.bounds[1::2]) for p in parts(copper.intersection(box(x - 1e-4, -1e6, x + 1e-4, 1e6))))
        for x, d in zip(copper.bounds[::2], (-1, 1)))
    return left[-1:] + right[::-1] + left[:-1]


def simulate(copper, vias, opt, driven, freq):
    """Drive one port; return the incident and outgoing waves at all, per frequency."""
    h, er = opt.h, opt.er
    x0, y0, x1, y1 = copper.bounds
    wavelength = C0 / opt.fmax / np.sqrt(er)
    lead = max(6 * h, 8 * opt.cell * opt.refine)  # lets the source's own fields die out before the probes
    ends = port_ends(copper)
    copper = unary_union([copper] + [box(x, a, x + d * lead, b) for x, d, a, b in ends])

    fixed = [edge_lines(copper, axis, opt.cell) for axis in (0, 1)]
    for via in vias:
        half = via[2] / 4 / POST_RADIUS
        for axis in (0, 1):
            post = [via[axis] - half, via[axis], via[axis] + half]
            fixed[axis] = [v for v in fixed[axis] if min(abs(v - p) for p in post) > 0.25 * half] + post
    inner, outer, growth = np.array([wavelength / 30, wavelength / 12, 0.35]) / opt.refine
    air = max(15 * h, C0 / opt.fmax / 5)
    xs = graded(fixed[0], x0 - lead - air, x1 + lead + air, inner, outer, growth)
    ys = graded(fixed[1], y0 - (opt.walls or air), y1 + (opt.walls or air), inner, outer, growth)
    zs = graded([h - opt.cell, h, h + opt.cell], 0, h + (opt.lid or air), opt.cell, 2 * outer, growth)

    fdtd = openEMS(NrTS=3_000_000, EndCriteria=1e-12)
    fdtd.SetGaussExcite(opt.fmax * 0.65e9, opt.fmax * 0.6e9)
    sides, top = ("PEC" if closed else "MUR" for closed in (opt.walls, opt.lid))
    fdtd.SetBoundaryCond(["MUR", "MUR", sides, sides, "PEC", top])
    csx = ContinuousStructure()
    fdtd.SetCSX(csx)
    grid = csx.GetGrid()
    grid.SetDeltaUnit(1e-3)
    for name, lines in zip("xyz", (xs, ys, zs)):
        grid.SetLines(name, lines)
    kappa = opt.tand * 2 * np.pi * opt.fmax * 0.5e9 * 8.8541878e-12 * er  # exact at fmax / 2
    csx.AddMaterial("substrate", epsilon=er, kappa=kappa).AddBox([xs[0], ys[0], 0], [xs[-1], ys[-1], h])
    metal = csx.AddMetal("copper")
    cuts = sorted({x for part in parts(copper) for ring in [part.exterior, *part.interiors] for x, _ in ring.coords})
    for a, b in zip(cuts, cuts[1:]):
        strip = copper.intersection(box(a + 1e-7, -1e6, b - 1e-7, 1e6))
        for piece in getattr(strip, "geoms", [strip]):
            if piece.area > (1 - 1e-6) * piece.envelope.area > 0:
                metal.AddBox([a, piece.bounds[1], h], [b, piece.bounds[3], h], priority=10)
            elif piece.area > 0:
                metal.AddPolygon(np.array(piece.buffer(2e-7, join_style=2).exterior.coords[:-1]).T, "z", h, priority=10)
    for x, y, diameter in vias:
        half = diameter / 4 / POST_RADIUS + 1e-5
        metal.AddBox([x - half, y - half, 0], [x + half, y + half, h], priority=10)

    for n, (x, d, a, b) in enumerate(ends):
        on = ys[(ys > a) & (ys < b)]
        tip = xs[d * (xs - x) < lead][-1 if d > 0 else 0]
        fdtd.AddLumpedPort(n + 1, 50, [tip, on[0], 0], [tip, on[-1], h], "z", float(n == driven), priority=5)
        i = np.searchsorted(xs, x)
        mid = on[np.argmin(abs(on - (a + b) / 2))]
        for k in (0, 1):
            csx.AddProbe(f"v{n}{k}", p_type=0, weight=-1).AddBox([xs[i - k], mid, 0], [xs[i - k], mid, h])
        between = (xs[i] + xs[i - 1]) / 2
        csx.AddProbe(f"i{n}", p_type=1, weight=-d, norm_dir=0).AddBox([between, on[0], h], [between, on[-1], h])

    home = os.getcwd()
    with tempfile.TemporaryDirectory() as folder, open(os.devnull, "w") as quiet:
        print(f"port {driven + 1}: {len(xs)} x {len(ys)} x {len(zs)} cells", file=sys.stderr)
        saved = {stream: os.dup(stream) for stream in (1, 2)}
        for stream in saved:
            os.dup2(saved[2] if opt.verbose else quiet.fileno(), stream)
        watcher = subprocess.Popen([sys.executable, "-Wignore", "-c", WATCHER, folder, str(opt.decay), str(6e-9 / opt.fmax)])
        try:
            fdtd.Run(folder, verbose=0, numThreads=opt.threads)
        finally:
            watcher.kill()
            for stream, original in saved.items():
                os.dup2(original, stream)
        os.chdir(home)

        def spectrum(name):
            t, value = np.loadtxt(os.path.join(folder, name), comments="%").T[:2]
            fade = np.sin(np.pi / 2 * np.minimum(1, 5 * (1 - t / t[-1]))) ** 2
            return np.exp(-2j * np.pi * freq[:, None] * t) @ (value * fade)

        volts = np.array([(spectrum(f"v{n}0") + spectrum(f"v{n}1")) / 2 for n in range(len(ends))])
        amps = np.array([spectrum(f"i{n}") for n in range(len(ends))])
    return volts + 50 * amps, volts - 50 * amps


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("layout")
    parser.add_argument("-o", "--out", required=True)
    parser.add_argument("--er", type=float)
    parser.add_argument("--h", type=float, help="substrate height, mm")
    parser.add_argument("--tand", type=float)
    parser.add_argument("--fmax", type=float, help="GHz")
    parser.add_argument("--lid", type=float, help="height of a metal lid over the substrate's top, mm")
    parser.add_argument("--walls", type=float, help="distance from the outermost copper to a metal wall on each side, mm")
    parser.add_argument("--cell", type=float, help="cell size at copper edges, mm (default h / 12, or half the finest feature)")
    parser.add_argument("--refine", type=float, default=1, help="divide the size of every cell by this")
    parser.add_argument("--decay", type=float, default=55, help="stop when the port voltages have fallen by this many dB")
    parser.add_argument("--threads", type=int, default=0)
    parser.add_argument("--verbose", action="store_true")
    opt = parser.parse_args()
    copper, vias, settings = read_layout(opt.layout)
    for key, default in (("er", None), ("h", None), ("fmax", None), ("tand", 0.0)):
        if getattr(opt, key) is None:
            setattr(opt, key, settings.get(key, default))
        if getattr(opt, key) is None:
            parser.error(f"--{key} is required")
    opt.lid, opt.walls = opt.lid or settings.get("lid"), opt.walls or settings.get("walls")
    opt.cell = (opt.cell or min(opt.h / 12, narrowest(copper) / 2)) / opt.refine

    started = time.time()
    freq = np.linspace(opt.fmax / 10, opt.fmax, 721) * 1e9
    drilled = copper.difference(unary_union([box(x - d / 2, y - d / 2, x + d / 2, y + d / 2) for x, y, d in vias]))
    alike = [drilled.symmetric_difference(scale(drilled, -1, flip, origin="center")).area < 1e-3 * drilled.area for flip in (1, -1)]
    count = len(port_ends(copper))
    if count != 2 and not (count == 4 and all(alike)):
        sys.exit(f"{opt.layout}: {count} ports, but it must have two, or four and mirror symmetry both ways")
    a, b = simulate(copper, vias, opt, 0, freq)
    # Mirroring swaps the ports in pairs, so port n is driven as port 1 is, with each number XORed by n.
    drives = [(a[np.arange(count) ^ n], b[np.arange(count) ^ n]) for n in range(count)]
    if not any(alike):
        drives[1] = simulate(copper, vias, opt, 1, freq)
    incident, outgoing = (np.array(waves).T for waves in zip(*drives))
    s = outgoing @ np.linalg.inv(incident)

    with open(opt.out, "w") as out:
        out.write(f"! openEMS FDTD, edge cell {opt.cell:.4g} mm, {time.time() - started:.0f} s\n# GHz S RI R 50\n")
        for f, m in zip(freq, s):
            rows = [m.T.ravel()] if count == 2 else m
            out.write(f"{f / 1e9:.6f} " + "\n".join(" ".join(f"{v.real:.5f} {v.imag:.5f}" for v in row) for row in rows) + "\n")
    level = 20 * np.log10(abs(s[:, 1, 0])) + 3.0103
    crossings = [freq[i] + (freq[i + 1] - freq[i]) * level[i] / (level[i] - level[i + 1])
                 for i in np.flatnonzero(level[:-1] * level[1:] < 0)]
    print(json.dumps({"halfPowerGHz": [round(f / 1e9, 4) for f in crossings], "seconds": round(time.time() - started)}))


if __name__ == "__main__":
    main()
