package io.heliostream.mqtt;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.jspecify.annotations.Nullable;

/** TLS from PEM text, as OpenSSL writes it. No message quotes the text. */
public final class Pem {
  private static final Pattern CERTIFICATE =
      Pattern.compile("-----BEGIN CERTIFICATE-----([A-Za-z0-9+/=\\s]+)-----END");
  private static final Pattern KEY =
      Pattern.compile("-----BEGIN (RSA |EC |)PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-----END");

  private Pem() {}

  /** At least one certificate, in the text's order. */
  public static List<Certificate> certificates(String pem) throws CertificateException {
    List<Certificate> certificates = new ArrayList<>();
    try {
      for (Matcher block = CERTIFICATE.matcher(pem); block.find(); ) {
        certificates.add(
            CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(decoded(block.group(1)))));
      }
    } catch (CertificateException | IllegalArgumentException e) {
      throw new CertificateException("holds a damaged certificate. Copy the file again.", e);
    }
    if (certificates.isEmpty()) {
      throw new CertificateException(
          "holds no PEM certificate. Give a file with a BEGIN CERTIFICATE line.");
    }
    return certificates;
  }

  /** The private key of a certificate, from PKCS #8, PKCS #1 or SEC 1. */
  public static PrivateKey key(String pem, Certificate certificate) throws KeyException {
    Matcher block = KEY.matcher(pem);
    if (!block.find()) {
      throw new KeyException(
          pem.contains("ENCRYPTED")
              ? "is encrypted. Decrypt it with `openssl pkey -in OLD -out NEW`, and let only the service's user read it."
              : "holds no PEM private key. Give a file with a BEGIN PRIVATE KEY line.");
    }
    String mismatch = "is not the key of that certificate. Give the pair that was made together.";
    PublicKey publicKey = certificate.getPublicKey();
    PrivateKey key;
    boolean pair;
    try {
      byte[] der = decoded(block.group(2));
      key =
          KeyFactory.getInstance(publicKey.getAlgorithm())
              .generatePrivate(
                  new PKCS8EncodedKeySpec(
                      block.group(1).isEmpty() ? der : asPkcs8(der, publicKey)));
      pair = arePair(key, publicKey);
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
      throw new KeyException(mismatch, e);
    }
    if (!pair) {
      throw new KeyException(mismatch);
    }
    return key;
  }

  /**
   * A client's context.
   *
   * @param authorities the only ones to trust; none means the JVM's
   * @param identity for mutual TLS
   */
  public static SSLContext context(
      List<Certificate> authorities, KeyStore.@Nullable PrivateKeyEntry identity) {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          identity == null ? null : keyManagers(identity),
          authorities.isEmpty() ? null : trustManagers(authorities),
          null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("every JVM has TLS and a key store", e);
    }
  }

  private static KeyManager[] keyManagers(KeyStore.PrivateKeyEntry identity)
      throws GeneralSecurityException, IOException {
    char[] inMemoryOnly = new char[0];
    KeyStore store = emptyStore();
    store.setEntry("client", identity, new KeyStore.PasswordProtection(inMemoryOnly));
    KeyManagerFactory factory =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    factory.init(store, inMemoryOnly);
    return factory.getKeyManagers();
  }

  private static TrustManager[] trustManagers(List<Certificate> authorities)
      throws GeneralSecurityException, IOException {
    KeyStore store = emptyStore();
    for (Certificate authority : authorities) {
      store.setCertificateEntry("authority-" + store.size(), authority);
    }
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return factory.getTrustManagers();
  }

  /** JKS takes a chain as it comes, and leaves it to the broker to judge. */
  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }

  private static boolean arePair(PrivateKey key, PublicKey publicKey)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(publicKey);
    return signature.verify(signed);
  }

  /** The JVM reads only PKCS #8: the bare key behind the public key's algorithm (RFC 5208). */
  private static byte[] asPkcs8(byte[] bare, PublicKey publicKey) throws IOException {
    AlgorithmIdentifier algorithm =
        SubjectPublicKeyInfo.getInstance(publicKey.getEncoded()).getAlgorithm();
    return new PrivateKeyInfo(algorithm, bare).getEncoded();
  }

  private static byte[] decoded(String base64) {
    return Base64.getMimeDecoder().decode(base64);
  }
}
