"""A project with the standard macros, Lombok's annotations, macros of its own and a jar."""

import subprocess

from tests.support.jdk import write_files

CONFIG = 'class-path = ["lib/tax.jar"]\n'
MACROS = """package m;
/** Runs the block, and says how long it took. */
macro Timed as statement : "timed" :block {
    return `statement[ { long started = System.nanoTime(); #block Clock.took(started); } ]`
}
macro Twice as statement : "twice!" s:statement { return `statement[ { #s #s } ]` }
macro Counter as classMemberDeclaration : "counter!" name:identifier ";" {
    return `classMemberDeclaration[ public static int #(name)() { return 1; } ]`
}
macro Companion as classMemberDeclaration : "companion!" name:identifier ";" {
    ctx.add_file(f"shop.{name}", `compilationUnit[ class #name { static int size = 3; } ]`)
    return []
}
"""
CLOCK = "package shop;\n\nclass Clock {\n    static void took(long since) { }\n}\n"
ITEM = """package shop;

require macro std.Lombok:*;
require macro m.Macros:*;

import lombok.Data;

@Data
public class Item {
    /** What the customer sees. */
    private String name;
    private int cents;

    counter! sold;
    companion! Shelf;

    /** The price of some of them. */
    public int price(int count) {
        return cents * count;
    }
}
"""
PLAIN = """package shop;

public class Plain {
    static int worth(Item item) {
        return item.price(2) + item.getName().length() + Item.sold() + Shelf.size;
    }
}
"""
TILL = """package shop;

require macro std.Control:*;
require macro std.Null:*;
require macro std.Strings:*;
require macro m.Macros:*;

import tax.Tax;

public class Till {
    static String receipt(Item item, int count) {
        int total = Tax.on(item.price(count));
        %s
        unless total > 0 {
            return f"nothing for {item?.getName()}";
        }
        twice! total += item.price(1);
        return f"{item.getName()}: {total}";
    }

    public static void main(String[] arguments) {
        Item item = new Item();
        item.setName("tea");
        item.setCents(100);
        System.out.println(receipt(item, 1) + " " + Plain.worth(item));
    }
}
"""
FILES = {
    "macrojava.toml": CONFIG,
    "src/m/Macros.javam": MACROS,
    "src/shop/Clock.java": CLOCK,
    "src/shop/Item.java": ITEM,
    "src/shop/Plain.java": PLAIN,
    "src/shop/Till.java": TILL % "",
}


def write_jar(folder, members="public static int on(int cents) { return cents * 11 / 10; }"):
    work = write_files(folder / "lib/work", {"Tax.java": f"package tax; public class Tax {{ {members} }}"})
    subprocess.run(["javac", "-g", "-d", work / "out", work / "Tax.java"], check=True)
    subprocess.run(["jar", "cf", folder / "lib/tax.jar", "-C", work / "out", "."], check=True)


def write_shop(folder):
    write_jar(write_files(folder, FILES))
    return folder
