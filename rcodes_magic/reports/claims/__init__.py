"""Claims about a code, as the tables of papers make them.

A claim has a subject and a quantity. `headings` finds both in a column's heading, and `cells` reads what is claimed.
`subjects` leads from a code to its dual, its image and so on. `parameters`, `properties` and `quantum` compute the
quantities, and `judging` brings the claims of one row together.
"""
