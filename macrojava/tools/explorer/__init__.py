"""One file's expansion as a web page. Python gathers the data, and the page's script draws it."""
