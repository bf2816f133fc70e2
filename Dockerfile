FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 \
    PIP_NO_CACHE_DIR=1 \
    PIP_DISABLE_PIP_VERSION_CHECK=1 \
    DJANGO_SETTINGS_MODULE=rbcsite.settings.production

# The libraries first, so that a change of code does not install them again.
COPY requirements.txt /source/
RUN pip install -r /source/requirements.txt
COPY . /source/
RUN pip install --no-deps /source && useradd --create-home --uid 10001 rbcsite

USER 10001
WORKDIR /home/rbcsite
EXPOSE 8000
CMD ["gunicorn", "--config", "python:rbcsite.gunicorn", "--bind", "0.0.0.0:8000"]
