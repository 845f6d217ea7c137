package org.macrojava.gradle;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gradle.api.Project;
import org.gradle.api.file.ConfigurableFileCollection;

/** The {@code macrojava { }} block. Each setting overrides the same key of macrojava.toml. */
public class MacrojavaExtension {
    private final ConfigurableFileCollection reads;
    private final List<String> requires = new ArrayList<>();
    private final Map<String, String> defines = new TreeMap<>();
    private String python;
    private String layout;

    public MacrojavaExtension(Project project) {
        reads = project.files();
    }

    /** The Python to run on, as a command or a path. By default one on PATH, else one from the repositories. */
    public String getPython() {
        return python;
    }

    public void setPython(String python) {
        this.python = python;
    }

    /** Either lines or pretty. */
    public String getLayout() {
        return layout;
    }

    public void setLayout(String layout) {
        this.layout = layout;
    }

    /** Makes macros active in every file, as with {@code require("std.Lombok:*")}. */
    public void require(String spec) {
        requires.add(spec);
    }

    /** Gives macros a value. */
    public void define(String name, Object value) {
        defines.put(name, String.valueOf(value));
    }

    /** Declares files or folders outside the sources that macros read. Gradle must know them beforehand. */
    public void reads(Object... paths) {
        reads.from(paths);
    }

    ConfigurableFileCollection declaredReads() {
        return reads;
    }

    /** By the keys of macrojava.toml. */
    Map<String, Object> settings() {
        Map<String, Object> settings = new TreeMap<>();
        settings.put("define", new TreeMap<>(defines));
        if (!requires.isEmpty()) {
            settings.put("require", new ArrayList<>(requires));
        }
        if (layout != null) {
            settings.put("layout", layout);
        }
        return settings;
    }
}
