"""DXF drawings, through ezdxf, which is imported on first use."""
