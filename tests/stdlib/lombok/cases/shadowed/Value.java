/** Hides `lombok.Value` from an import on demand. */
@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
public @interface Value {}
