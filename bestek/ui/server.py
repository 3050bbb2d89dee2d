"""Starts the dashboard: on this computer only, and with nothing sent anywhere."""

from pathlib import Path

from bestek.importers.files import LARGEST_FILE_MB

SETTINGS: dict[str, str | int | bool] = {
    "server.address": "127.0.0.1",
    "server.showEmailPrompt": False,
    "server.maxUploadSize": LARGEST_FILE_MB,
    "browser.gatherUsageStats": False,
    "browser.serverAddress": "127.0.0.1",
    "client.toolbarMode": "minimal",
    "theme.base": "light",
    "theme.primaryColor": "#1F4E79",
    "theme.baseFontSize": 14,
}


def serve(port: int | None, *, open_browser: bool) -> None:
    from streamlit.web import cli

    # Flags outrank the user's own Streamlit settings, so those cannot widen the address.
    settings = SETTINGS | {"server.headless": not open_browser, "server.fileWatcherType": "none"}
    if port:
        settings["server.port"] = port
    script = Path(__file__).with_name("script") / "bestek_dashboard.py"
    flags = [f"--{name}={value}" for name, value in settings.items()]
    cli.main(["run", str(script), *flags], prog_name="streamlit")
