import os
import shutil
import subprocess
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
HERE = Path(__file__).parent


def copy(tree, to):
    ignored = shutil.ignore_patterns("target", "build", ".gradle", "__pycache__")
    return shutil.copytree(tree, to, ignore=ignored, dirs_exist_ok=True)


def run(*words, cwd, env=None, status=0):
    """What a tool prints, once it has ended with the status."""
    quick = "-XX:TieredStopAtLevel=1"
    env = {
        **(env or os.environ),
        "MAVEN_OPTS": f"{os.environ.get('MAVEN_OPTS', '')} {quick}",
        "LC_ALL": "C.UTF-8",
    }
    done = subprocess.run(
        words,
        cwd=cwd,
        env=env,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=900,
    )
    assert done.returncode == status, done.stdout
    return done.stdout


def mvn(folder, *words, **options):
    return run("mvn", "--batch-mode", "--no-transfer-progress", *words, cwd=folder, **options)


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def files_in(jar):
    with zipfile.ZipFile(jar) as archive:
        names = (name for name in archive.namelist() if not name.endswith("/") and "META-INF" not in name)
        return {name: archive.read(name) for name in names}
