"""Ways in which a feed's columns lie among a sheet's cells.

A module here adds layouts by listing them in `LAYOUTS`. A feed with none is read from its
declaration, by `general`.
"""
