package old;

class Old { }
