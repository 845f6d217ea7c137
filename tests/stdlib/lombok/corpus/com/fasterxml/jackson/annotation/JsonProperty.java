package com.fasterxml.jackson.annotation;

@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
public @interface JsonProperty {
    String value() default "";
}
