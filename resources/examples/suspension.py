#!/usr/bin/env python3
"""An objective for Optiscope: tune a car's suspension by simulating a kerb.

    optiscope run --program "python3 suspension.py" --bounds=5:80,0.2:8

Each line of standard input is a point, with blanks between its coordinates.
Each gets one line in reply: its value, or nan where there is none.
To use your own model, replace `objective`.
"""

import math
import sys
from collections.abc import Sequence

MASS = 0.35  # tonnes on one wheel
KERB = 0.1  # metres
TIME_STEP = 0.005  # seconds
STEPS = 600


def objective(point: Sequence[float]) -> float:
    """Weigh the jolt against the swaying, for a stiffness in kN/m and a damping in kN s/m."""
    stiffness, damping = point
    if stiffness <= 0 or damping < 0:
        return math.nan
    height = speed = discomfort = 0.0
    for step in range(STEPS):
        time = step * TIME_STEP
        road = KERB * (1 - math.exp(-20 * time))
        road_speed = 20 * (KERB - road)
        acceleration = (stiffness * (road - height) + damping * (road_speed - speed)) / MASS
        speed += acceleration * TIME_STEP
        height += speed * TIME_STEP
        discomfort += (acceleration**2 + (150 * (height - road)) ** 2) * TIME_STEP
    return discomfort


def main() -> None:
    for line in sys.stdin:
        point = [float(word) for word in line.split()]
        # Without the flush the answer would wait in a buffer, and Optiscope for the answer.
        print(objective(point), flush=True)


if __name__ == "__main__":
    main()
