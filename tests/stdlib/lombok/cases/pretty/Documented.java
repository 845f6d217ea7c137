import lombok.*;

@Getter @Setter @Builder
class Documented {
    /**
     * The age in years.
     *
     * @param age never negative,
     *     and below 200
     * @return the age now
     * @see Object
     */
    private int age;

    /**
     * What the field keeps.
     *
     * -- GETTER --
     * The full name.
     * -- SETTER --
     * Renames.
     * @param name the new one
     */
    @With private String name;

    /** Has <code>a "/*" inside</code>. */
    @lombok.experimental.Accessors(chain = true) private String note;

    private int bare;

    /**
     * Joins.
     *
     * @param left the start
     */
    @Builder(builderMethodName = "joining", builderClassName = "Joining")
    static String join(String left) {
        return left + "/** no comment */";
    }
}
