from tests.tools.test_build_tools import DEPENDENCY, MAVEN, MODULE, described


def test_a_maven_modules_files_see_its_libraries_and_follow_its_builds(editor):
    editor.save({**MAVEN, "app/pom.xml": MODULE % ("app", DEPENDENCY % "remote")})
    editor.type("app/src/test/java/T.java", MAVEN["app/src/test/java/T.java"])
    assert editor.diagnostics() == []
    editor.type("app/src/main/java/A.java", MAVEN["app/src/main/java/A.java"])
    assert "m/Value.javam" in editor.diagnostics()[0].message

    description = described(source=["src/main/java"], library=["../lib/src/main/java"])
    editor.save({"app/target/macrojava/main/project.json": description})
    editor.type("app/src/main/java/A.java", MAVEN["app/src/main/java/A.java"] + "\n")
    assert editor.diagnostics() == []
