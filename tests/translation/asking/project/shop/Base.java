package shop;

public abstract class Base<E> {
    public E first;
    private int secret;
    int friendly;
    public void put(E value) { }
    public E get() { return first; }
}
