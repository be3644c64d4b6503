#!/usr/bin/env python3
"""Write what a survey would read on an earth of 100 ohm m, by pyGIMLi's geometric factors.

    uniform.py PEER_FOLDER DATA OUT.dat
"""
import json
import sys

sys.dont_write_bytecode = True
sys.path.insert(0, sys.argv[1])
import solve_with_pygimli as driver

import numpy as np
from pygimli.physics import ert

data = ert.load(sys.argv[2])
layout, _ = driver.layout_of(np.array(data.sensors()))
driver.prepare(data, layout, True)
data["r"] = 100 / np.array(data["k"])
data.save(sys.argv[3], "a b m n r")
print(json.dumps({"layout": layout}))
