"""Find the steps where an edge is flipped, and draw them for a handout and for slides."""

from pathlib import Path

import etsp_teach as et

cities = et.read_points(Path(__file__).with_name("twelve.csv"))
trace = et.solve(cities, trace=True).trace
flips = [step for step, event in enumerate(trace, 1) if event.kind == "flip"]

print(et.storyboard(trace, flips, theme="print").save("flips.svg"))
print(*et.write_frames(trace, "flip-slides", steps=flips, theme="dark"), sep="\n")
