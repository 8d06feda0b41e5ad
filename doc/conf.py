"""Sphinx settings for the manual."""

from pygments.lexers.shell import BashLexer
from sphinx.highlighting import lexers

project = "SE1P"
copyright = "the SE1P developers; GPL-2.0-or-later"
extensions = ["sphinx-mathjax-offline"]  # formulas then need no network
html_theme = "sphinx_rtd_theme"
html_show_sourcelink = False
html_static_path = ["static"]
html_css_files = ["tables.css"]
highlight_language = "none"

# Input scripts have the comments and the variables of a shell.
lexers["LAMMPS"] = BashLexer()
