import pytest

from dxf_cases import text_of


@pytest.fixture
def save(tmp_path):
    """Write a document, text or bytes as a DXF file, and give its path."""

    def write(content, **options):
        path = tmp_path / "Querschnitt ü.dxf"
        if options:
            content.saveas(path, **options)
        elif isinstance(content, bytes):
            path.write_bytes(content)
        else:
            path.write_bytes((content if isinstance(content, str) else text_of(content)).encode())
        return path

    return write
