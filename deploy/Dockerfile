FROM python:3.12-slim AS build
COPY . /source
RUN python -m venv /opt/strutline && /opt/strutline/bin/pip install --no-cache-dir --constraint /source/constraints.txt /source

FROM python:3.12-slim
RUN useradd --uid 10001 --create-home strutline
COPY --from=build /opt/strutline /opt/strutline
WORKDIR /home/strutline
COPY deploy/gunicorn.conf.py deploy/
ENV PATH=/opt/strutline/bin:$PATH STRUTLINE_BIND=0.0.0.0:8000
USER 10001
# Compiles the solver into ~/.cache, so that no new container has to.
RUN python -c "from strutline import analyse"
EXPOSE 8000
CMD ["gunicorn", "--config", "deploy/gunicorn.conf.py", "strutline_api.wsgi:app"]
