"""A private authority, and what it signs."""

import trustme


class Authority:
    def __init__(self, folder, name="127.0.0.1"):
        authority = trustme.CA()
        self.signed = authority.issue_cert(name)
        self.ca_file, self.certificate, self.key = (folder / f"{part}.pem" for part in ("ca", "cert", "key"))
        authority.cert_pem.write_to_path(self.ca_file)
        self.signed.cert_chain_pems[0].write_to_path(self.certificate)
        self.signed.private_key_pem.write_to_path(self.key)
