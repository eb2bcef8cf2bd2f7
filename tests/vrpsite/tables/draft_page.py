"""Two small tables, and a way to work their page."""

from django.core.files.uploadedfile import SimpleUploadedFile

STOPS = b"id,type,x,y,demand\r\nyard,depot,0,0,0\r\na,,3,4,5\r\nb,,6,8,7\r\n"
FLEET = b"id,count,capacity\nvan,2,10\n"


def files(**contents):
    return {"files": [SimpleUploadedFile(f"{name}.csv", data) for name, data in contents.items()]}


class Page:
    """The draft's page, worked without a browser."""

    def __init__(self, client, **contents):
        self.client = client
        self.address = client.post("/", files(**contents)).url

    def shown(self, **query):
        return self.client.get(self.address, query).context

    def change(self, change, **fields):
        assert self.refusal(change, **fields) is None

    def refusal(self, change, **fields):
        return self.client.post(f"{self.address}/change", {"change": change} | fields).json()["refusal"]

    def post(self, action, fields=None):
        return self.client.post(f"{self.address}/{action}", fields, follow=True)

    def make(self):
        return self.post("make").context["stored"]

    def bad_rows(self):
        return [row["number"] for sheet in self.shown()["bad_rows"] for row in sheet["rows"]]
