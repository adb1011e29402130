"""The headers of a roster that we know, without case, spaces or punctuation."""

import re
import unicodedata

from etsp_teach.course.assignment import EMAIL, LOGIN, NUMBER

# Each header of identifiers, with its kind. The ids come from the earliest here that a roster has.
# So add new ones at the end, or the same roster and secret would give other sheets.
KIND_OF = {
    "id": "",
    **dict.fromkeys(["studentid", "sid", "idnumber", "studentnumber", "studentno"], NUMBER),
    **dict.fromkeys(["sisuserid", "orgdefinedid"], NUMBER),
    "userid": "",
    "netid": LOGIN,
    "matrikelnummer": NUMBER,
    **dict.fromkeys(["username", "sisloginid", "loginid", "login"], LOGIN),
    **dict.fromkeys(["email", "emailaddress"], EMAIL),
    "identifier": "",
    "uid": LOGIN,
    **dict.fromkeys(["uin", "idnummer", "numérodidentification", "númerodeid"], NUMBER),
    **dict.fromkeys(["anmeldename", "nomdutilisateur", "nombredeusuario"], LOGIN),
    "integrationid": "",
}

FULL_NAME = (
    *("name", "fullname", "studentname", "student"),
    *("vollständigername", "nomcomplet", "nombrecompleto", "nomecompleto"),
)
FIRST_NAME = ("firstname", "givenname", "first", "vorname", "prénom", "nombre", "nome", "voornaam")
LAST_NAME = (
    *("lastname", "surname", "familyname", "last", "nachname", "nomdefamille", "nom"),
    *("apellidos", "apellido", "cognome", "sobrenome", "achternaam"),
)
ROLE = ("role", "roles")
STAFF_ROLES = {
    *("instructor", "ta", "reader", "teacher", "noneditingteacher", "teachingassistant", "staff")
}


def plain(header: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFC", header).casefold())
