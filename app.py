"""The dashboard, for `streamlit run app.py`. The `bestek` command opens the same page."""

from bestek.ui.page import show

show()
