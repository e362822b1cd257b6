"""The course as static pages, which `hitset site` writes."""
