package com.fasterxml.jackson.annotation;

@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
public @interface JsonAlias {
    String value() default "";
}
