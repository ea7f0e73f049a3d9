# One image for the web server and the workers.

FROM python:3.11-slim AS build
RUN python -m venv /opt/coursewright
COPY . /source
RUN /opt/coursewright/bin/pip install --no-cache-dir "/source[campus]"
# The kernels' cache is keyed by the times of their sources, and an image's layers keep whole seconds only.
RUN cd /opt/coursewright/lib/python3.*/site-packages \
    && find solver -name "*.py" -exec touch -d 2000-01-01 {} + \
    && python -m compileall -q -f solver

FROM python:3.11-slim
RUN useradd --create-home --uid 10001 coursewright
COPY --from=build /opt/coursewright /opt/coursewright
ENV PATH=/opt/coursewright/bin:$PATH DJANGO_SETTINGS_MODULE=config.settings PYTHONUNBUFFERED=1
USER coursewright
WORKDIR /home/coursewright
RUN mkdir backups && python -c "import solver; solver.prepare()"
EXPOSE 8000
CMD ["gunicorn", "config.wsgi", "--bind=0.0.0.0:8000", "--workers=3", "--threads=4", "--timeout=120"]
