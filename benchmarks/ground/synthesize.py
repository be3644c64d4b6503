#!/usr/bin/env python3
"""Make random synthetic surveys with pyGIMLi, laid out like those of shared/ground/synthetic.

    synthesize.py FOLDER FIRST_SEED COUNT

Each gets data.dat and truth.csv, simulated on quadratic elements that follow every edge of the truth.
"""
import sys
from pathlib import Path

import numpy as np
import pygimli as pg
import pygimli.meshtools as mt
from matplotlib.path import Path as Outline
from pygimli.physics import ert

FAR = 5  # line lengths to the edge of the world


def box(x0, x1, top, bottom):
    return [(x0, -top), (x1, -top), (x1, -bottom), (x0, -bottom)]


def bodies_of(family, rng):
    """Outlines in line lengths and depths under the surface, each with its contrast. Later ones cover earlier ones."""
    u = rng.uniform
    contrast = lambda: 10 ** (rng.choice([-1, 1]) * u(0.5, 1.2))
    cover = lambda depth: box(-FAR, 1 + FAR, 0, depth)

    def block(x):
        top = u(0.015, 0.06)
        return box(x, x + u(0.07, 0.2), top, top + u(0.04, 0.09))

    def lens(x):
        depth, width = u(0.05, 0.1), u(0.06, 0.14)
        turn = np.linspace(0, 2 * np.pi, 20, endpoint=False)
        return list(zip(x + width * np.cos(turn), -depth + u(0.4, 0.75) * depth * np.sin(turn)))

    def below(depths):
        return [(-FAR, -depths[0]), *zip(np.linspace(0, 1, len(depths)), -depths), (1 + FAR, -depths[-1]), (1 + FAR, -FAR), (-FAR, -FAR)]

    x, dip, top = u(0.35, 0.6), u(-1, 1), u(0.015, 0.04)
    return {
        "blocks": lambda: [(block(u(0.12, 0.25)), contrast()), (block(u(0.5, 0.68)), contrast())],
        "fault": lambda: [([(x, 0), (1 + FAR, 0), (1 + FAR, -FAR), (x + 0.8 * dip * FAR, -FAR)], contrast()), (cover(top), 10 ** u(-0.6, 0.6))],
        "layers": lambda: [(cover(u(0.07, 0.12)), contrast()), (cover(top), 10 ** u(-0.7, 0.7))],
        "bedrock": lambda: [(below(u(0.03, 0.12, 5)), 10 ** u(0.7, 1.3))],
        "dyke": lambda: [([(x, -top), (x + 0.08, -top), (x + 0.08 + 0.4 * dip, -0.5), (x + 0.4 * dip, -0.5)], contrast())],
        "lenses": lambda: [(cover(top), 10 ** u(-0.5, 0.5)), (lens(u(0.2, 0.35)), contrast()), (lens(u(0.62, 0.8)), contrast())],
        "gradual": lambda: [],
    }[family]()


FAMILIES = ["blocks", "fault", "layers", "bedrock", "dyke", "lenses", "gradual"]


def quadrupoles(count, arrays):
    wenner = [(i, i + 3 * a, i + a, i + 2 * a) for a in range(1, count) for i in range(count - 3 * a)]
    dipoles = [(i + a, i, i + a * (n + 1), i + a * (n + 2)) for a in (1, 2) for n in range(1, 7) for i in range(count - a * (n + 2))]
    schlumberger = [(i, i + 2 * n + 1, i + n, i + n + 1) for n in range(1, count) for i in range(count - 2 * n - 1)]
    return np.array({"wenner": wenner, "both": wenner + dipoles, "dipoles": dipoles, "schlumberger": schlumberger}[arrays])


def synthesize(seed, folder):
    rng = np.random.default_rng(seed)
    family = FAMILIES[seed % len(FAMILIES)]
    count, spacing = int(rng.choice([32, 41, 41, 48])), float(rng.choice([1, 2, 5]))
    arrays, noise = rng.choice(["both", "both", "wenner", "dipoles", "schlumberger"]), float(rng.choice([0.01, 0.02, 0.02, 0.04]))
    length, background = (count - 1) * spacing, 10 ** rng.uniform(1.5, 3)
    bodies = bodies_of(family, rng)
    waves, phases = rng.normal(size=(30, 2)) * [9, 22], rng.uniform(0, 2 * np.pi, 30)
    roughness = 0.9 if family == "gradual" else rng.choice([0, 0, 0.15])

    def resistivity(points):
        places = points / length
        values = np.full(len(places), background)
        for outline, factor in bodies:
            values[Outline(outline).contains_points(places)] = background * factor
        return values * np.exp(roughness * np.cos(places @ waves.T + phases).sum(axis=1) / np.sqrt(15))

    xs = spacing * np.arange(count)
    world = mt.createWorld(start=[-FAR * length, 0], end=[(1 + FAR) * length, -FAR * length])
    world += mt.createRectangle(start=[-0.1 * length, 0], end=[1.1 * length, -0.25 * length], area=0.3 * spacing**2, boundaryMarker=0)
    for outline, _ in bodies:
        corners = np.array(outline) * length
        for a, b in zip(corners, np.roll(corners, -1, axis=0)):
            is_rim = any(a[axis] == b[axis] and np.isclose(a[axis], rim).any() for axis, rim in enumerate([[-FAR * length, (1 + FAR) * length], [0, -FAR * length]]))
            if not is_rim:
                world += mt.createLine(start=a, end=b, boundaryMarker=0)
    for x in xs:
        world.createNodeWithCheck([x, 0], edgeCheck=True)
        world.createNode([x, -spacing / 10])
    mesh = mt.createMesh(world, quality=32)
    for boundary in mesh.boundaries():
        if boundary.outside():
            boundary.setMarker(-1 if abs(boundary.center()[1]) < 1e-9 else -2)

    ends = quadrupoles(count, arrays)
    scheme = pg.DataContainerERT()
    for x in xs:
        scheme.createSensor([x, 0])
    scheme.resize(len(ends))
    for name, electrodes in zip("abmn", ends.T):
        scheme[name] = electrodes
    scheme["valid"] = np.ones(len(ends))
    scheme["k"] = ert.createGeometricFactors(scheme, skipCache=True)
    cells = resistivity(np.array(mesh.cellCenters())[:, :2])
    simulated = ert.simulate(mesh.createP2(), scheme=scheme, res=cells, verbose=False)
    readings = np.array(simulated["r"]) * (1 + noise * rng.normal(size=len(ends)))

    folder = folder / f"{seed}-{family}"
    folder.mkdir(parents=True, exist_ok=True)
    rows = [f"{a} {b} {m} {n} {r:.7g} {noise}" for (a, b, m, n), r in zip(ends + 1, readings)]
    (folder / "data.dat").write_text("\n".join([f"{count}", "# x z", *(f"{x} 0" for x in xs), f"{len(ends)}", "# a b m n r err", *rows, "0\n"]))
    step = length / 160
    grid = np.array([(x, -z) for z in np.arange(step / 2, length / 6, step) for x in np.arange(step / 2, length, step)])
    np.savetxt(folder / "truth.csv", np.column_stack([grid, resistivity(grid)]), "%.6g", ",", header="x,z,resistivity", comments="")


if __name__ == "__main__":
    pg.setThreadCount(1)
    for seed in range(int(sys.argv[2]), int(sys.argv[2]) + int(sys.argv[3])):
        synthesize(seed, Path(sys.argv[1]))
