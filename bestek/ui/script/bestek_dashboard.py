"""What the `bestek` command gives Streamlit.

It is alone in this folder because Streamlit puts the folder on `sys.path`.
"""

from bestek.ui.page import show

show()
