from macrojava.java.files import JavaFile
from macrojava.java.grammar import java_parser
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Source, written
from macrojava.trees.parsing import parse_whole


def cursor(text, rule):
    return Cursor(parse_whole(java_parser(), rule, Source([written(JavaFile("A.java", text))])))
