"""Matrices as programs write them: Magma, GAP, Sage, Python, NumPy, Matlab and Mathematica.

Nothing is run. `script` cuts the text into statements, printouts and prose. `statements` and `syntax` parse the
statements, `evaluation` says what an expression stands for, and `functions` knows what the usual calls do to a matrix.
`following` follows the statements in order, and `outcome` says which matrices are left. Whatever else touches a matrix
is refused.
"""
