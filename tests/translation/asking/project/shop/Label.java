package shop;

import java.lang.annotation.*;

@Retention(RetentionPolicy.SOURCE)
public @interface Label {
    String value();
    int[] size() default {7};
    Class<?> of() default Object.class;
    Stock.Day day() default Stock.Day.TUE;
    Sub sub() default @Sub('y');
    double ratio() default 0.5;
    @interface Sub { char value(); }
}
