package names;

/** Hides `java.lang.Override` from the whole package. */
class Override {}
