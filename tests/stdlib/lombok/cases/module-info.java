module shop {
    requires static lombok;
    requires java.logging;
}
