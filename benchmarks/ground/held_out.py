#!/usr/bin/env python3
"""Invert a survey with pyGIMLi's driver, without a random fifth of its readings, and print what it predicts for those.

    held_out.py PEER_FOLDER DATA KEPT.dat

KEPT.dat gets the other readings, and KEPT.dat.whole all of them.
"""
import json
import sys

sys.dont_write_bytecode = True
sys.path.insert(0, sys.argv[1])
import solve_with_pygimli as driver  # sets one thread before numpy loads

import numpy as np
from pygimli.physics import ert

EVERY = 5

whole = ert.load(sys.argv[2])
driver.prepare(whole, driver.layout_of(np.array(whole.sensors()))[0], True)
is_held = np.random.default_rng(0).permutation(whole.size()) % EVERY == 0
whole["r"] = whole["rhoa"] / whole["k"]
kept = whole.copy()
kept.remove(is_held)
kept.save(sys.argv[3], "a b m n r err")
whole.save(sys.argv[3] + ".whole", "a b m n r err")

_, manager = driver.solve(sys.argv[3])
operator = ert.ERTModelling()
operator.setData(whole)
operator.setMesh(manager.mesh)
ratios = np.array(operator.response(manager.model)) / np.array(whole["rhoa"])
print(json.dumps({"held": np.flatnonzero(is_held).tolist(), "ratios": ratios[is_held].tolist()}))
