import pytest


@pytest.fixture
def without_jdk(java, tmp_path, monkeypatch):
    """Macros find no JDK. The `java` fixture, which is running already, still compiles what they make."""
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
