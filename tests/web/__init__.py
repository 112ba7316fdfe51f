"""A package, so that the browser's event loop ends with these tests and meets no others."""
