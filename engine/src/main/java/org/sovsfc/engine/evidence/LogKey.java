package org.sovsfc.engine.evidence;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Text;

/** The key pair that signs the heads of one log: ECDSA on the curve P-256, with SHA-256. */
public final class LogKey {
    private static final String ALGORITHM = "SHA256withECDSA";
    private static final Pattern PEM = Pattern.compile("-----BEGIN PUBLIC KEY-----([^-]+)-----END PUBLIC KEY-----");

    private final byte[] publicPart;
    private final byte[] privatePart;

    /** Takes the parts in the forms of X.509 and PKCS #8. */
    public LogKey(byte[] publicPart, byte[] privatePart) {
        this.publicPart = publicPart.clone();
        this.privatePart = privatePart.clone();
    }

    public static LogKey generate() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(new ECGenParameterSpec("secp256r1"));
            KeyPair pair = generator.generateKeyPair();
            return new LogKey(pair.getPublic().getEncoded(), pair.getPrivate().getEncoded());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java cannot make a key on the curve P-256", e);
        }
    }

    /** The start of the public key's hash, which names its log. */
    public String id() {
        return HashChain.hash(publicPart).substring(0, 16);
    }

    public byte[] publicPart() {
        return publicPart.clone();
    }

    /** For the store alone. */
    public byte[] privatePart() {
        return privatePart.clone();
    }

    public String publicPem() {
        return "-----BEGIN PUBLIC KEY-----\n" + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(publicPart)
                + "\n-----END PUBLIC KEY-----\n";
    }

    String sign(String text) {
        try {
            Signature signer = Signature.getInstance(ALGORITHM);
            signer.initSign(KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(privatePart)));
            signer.update(text.getBytes(StandardCharsets.UTF_8));
            return Base64.getEncoder().encodeToString(signer.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("the log's key cannot sign", e);
        }
    }

    public static PublicKey readPublic(byte[] pem) {
        Matcher block = PEM.matcher(Text.decode(pem));
        if (!block.find()) {
            throw new InputException("holds no BEGIN PUBLIC KEY; save the answer of GET log/key");
        }
        try {
            return KeyFactory.getInstance("EC")
                    .generatePublic(new X509EncodedKeySpec(Base64.getMimeDecoder().decode(block.group(1))));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new InputException("is damaged, or no elliptic-curve key; save the answer of GET log/key");
        }
    }

    static boolean hasSigned(PublicKey key, String text, String signature) {
        try {
            Signature checker = Signature.getInstance(ALGORITHM);
            checker.initVerify(key);
            checker.update(text.getBytes(StandardCharsets.UTF_8));
            return checker.verify(Base64.getDecoder().decode(signature));
        } catch (GeneralSecurityException | IllegalArgumentException malformed) {
            return false;
        }
    }
}
