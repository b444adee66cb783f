/** The certificates of a `rediss://` connection, checked before anything is sent. */
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { inputError } from '../../base/errors.js';
import type { RedisAddress, TlsOptions } from './redis-address.js';

function parsed<A>(parse: () => A, field: string, fault: string): A {
  try {
    return parse();
  } catch {
    throw inputError(field, fault);
  }
}

const NO_CERTIFICATE =
  'holds no certificate: give one in PEM format, which begins with -----BEGIN CERTIFICATE-----';

function certificateIn(pem: string, field: string): X509Certificate {
  return parsed(() => new X509Certificate(pem), field, NO_CERTIFICATE);
}

/** Throws an `InputError` for options that cannot work. `fieldOf` gives the name that the user knows each by. */
export function withTls(
  address: RedisAddress,
  options: TlsOptions,
  fieldOf: (key: keyof TlsOptions) => string,
): RedisAddress {
  const { ca, cert, key } = options;
  const given = (Object.keys(options) as (keyof TlsOptions)[]).find((name) => options[name] !== undefined);
  if (given === undefined) return address;
  if (!address.tls)
    throw inputError(fieldOf(given), 'belongs to TLS: begin the URL with rediss://, or leave it out');
  if (ca !== undefined) certificateIn(ca, fieldOf('ca'));
  if (cert === undefined && key !== undefined)
    throw inputError(fieldOf('cert'), 'is missing: a key needs its certificate');
  if (cert !== undefined) {
    const certificate = certificateIn(cert, fieldOf('cert'));
    const privateKey = parsed(
      () => createPrivateKey(key ?? cert),
      fieldOf('key'),
      `${key === undefined ? 'is missing' : 'holds no key that can be read'}: give the certificate's private key in PEM format, without a passphrase`,
    );
    if (!certificate.checkPrivateKey(privateKey))
      throw inputError(
        fieldOf('key'),
        'is not the key of the certificate: give the two that were made together',
      );
  }
  return { ...address, tlsOptions: { ...options, key: key ?? cert } };
}
