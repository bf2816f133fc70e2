"""A few lines of a report, as a table. The requirements are worked from the published factors."""

ENTRIES = """\
page,line,column,value,caption
LR002,2.1,1,100000000,
LR002,2.2,1,10000000,
"""
# 100,000,000 x 0.00158, and 10,000,000 x 0.00271
AGREES = ENTRIES + "LR002,2.1,2,158000,\nLR002,2.2,2,27100,\n"
DIFFERS = AGREES.replace("158000", "200000")
STRANGER = "LR002,99,1,5000,Digital Tokens\n"
