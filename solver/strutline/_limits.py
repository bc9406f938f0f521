"""The size of input that is accepted. A real case has under 200 nodes and 30 phases."""

MAX_BYTES = 1_000_000
MAX_LINES = 20_000
MAX_KEPT_COMMENTS = 2_000
MAX_NODES = 5_000
MAX_PHASES = 300
MAX_NODE_PHASES = 100_000
MAX_LAYERS = 200
"""And as many wall segments."""
MAX_ACTIONS = 2_000
"""In the whole case; the water points of one side in one phase are one action."""
MAX_WATER_POINTS = 200
"""And as many in any other list of points."""
MAX_SUPPORTS = 200
MAX_SITUATIONS = 10
"""Of a case's own."""
MAX_DESIGN_WORK = 5_000
"""Supports times phases, in a case with a design."""
MAX_BUILDINGS = 20
MAX_BRANCHES = 3
"""Of a soil spring, after its first."""
MAX_WEDGE_WORK = 1_000_000
"""Over each side of each phase that uses Culmann's wedges: the depths tried, times its layers and corners."""
MAX_EDITS = 1_000
"""In one patch."""
MAX_EDIT_VISITS = 300_000
"""A patch's edits, times the phases and actions that each has to be checked against."""
MAX_JSON_DEPTH = 16
MAX_PROBLEMS = 100
"""Reported at once."""
MAX_JSON_VALUES = 1_000_000
"""Brackets and texts in one document. No file of `MAX_BYTES` has more."""
MAX_NAME = 500
"""Characters. The service holds what is submitted to this and to `MAX_TEXT`; stored cases open anyway."""
MAX_TEXT = 10_000
"""Of a remark or a kept comment."""

MAX_SPEC_BYTES = 8_000_000
MAX_READING_BYTES = 4_000_000
MAX_READING_UNPACKED = 40_000_000
MAX_READING_SHEETS = 500
MAX_READING_CELLS = 200_000
"""Those that hold something."""
MAX_READING_PROSE = 20_000
"""Rows with fewer than two numbers."""
MAX_READING_VISITS = 400_000
"""A file's surveys, each times the rows that it spans, blank or not."""
MAX_READING_TAGS = 1_200_000
"""Of a workbook's XML, apart from plain empty cells and unused styles."""
MAX_SURVEYS = 1_000
"""In a file, or in a study."""
MAX_SURVEY_ROWS = 2_000
