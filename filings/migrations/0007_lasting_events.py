import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("filings", "0006_domiciles_and_receipt_of_notices"),
    ]

    operations = [
        migrations.AlterModelOptions(
            name="actionevent",
            options={"base_manager_name": "objects"},
        ),
        migrations.AlterField(
            model_name="actionevent",
            name="opened_at",
            field=models.DateTimeField(default=django.utils.timezone.now),
        ),
    ]
