"""The REST API. It asks ``scheduler.access`` and calls ``scheduler.domain``, as the pages do."""
