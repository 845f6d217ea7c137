"""javac's errors in generated members point at the field or annotation that made them."""

from macrojava.tools.cli import main
from tests.support.jdk import write_files

SOURCE = """import lombok.*;
class Base { final int getSize() { return 0; } Base(int needed) {} }
@Getter
@NoArgsConstructor
class A extends Base {
    int other,
        size;
    void f() {
        @Cleanup String text = "";
    }
}
"""


def test_javac_points_at_what_made_a_member(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(write_files(tmp_path, {"src/A.java": SOURCE}))
    assert main(["compile", "--require", "std.Lombok:*"]) == 1
    errors = [line.partition(": ")[0] for line in capsys.readouterr().err.splitlines() if ": error: " in line]
    assert sorted(each.partition("A.java:")[2] for each in errors) == ["4:1", "7:9", "9:9"]
