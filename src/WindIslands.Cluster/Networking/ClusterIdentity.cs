using System.Globalization;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using WindIslands.Farm;

namespace WindIslands.Cluster.Networking;

/// <summary>One self-signed certificate with its key, which every member holds and demands of every other.</summary>
internal static class ClusterIdentity
{
    public const string CommonName = "windislands";
    public const int YearsValid = 10;

    private const string ServerAuthenticationOid = "1.3.6.1.5.5.7.3.1";
    private const string ClientAuthenticationOid = "1.3.6.1.5.5.7.3.2";

    /// <summary>Writes a new identity as PKCS #12, readable by its owner alone.</summary>
    /// <param name="expiry">By default in <see cref="YearsValid"/>.</param>
    /// <returns>Its SHA-256 fingerprint.</returns>
    public static string Create(string path, DateTimeOffset? expiry = null)
    {
        if (Path.Exists(path))
        {
            throw new InputException(
                $"{path} exists already, and a cluster may depend on it. Delete it, or name another file."
            );
        }

        using var certificate = NewCertificate(expiry ?? DateTimeOffset.UtcNow.AddYears(YearsValid));
        WriteForOwnerAlone(path, certificate.Export(X509ContentType.Pkcs12));
        return certificate.GetCertHashString(HashAlgorithmName.SHA256);
    }

    public static X509Certificate2 Load(string path) =>
        Load(path, role: "--certificate", "Make one with 'windislands certificate FILE' and copy it to every machine.");

    /// <param name="role">What a message calls the file.</param>
    public static X509Certificate2 Load(string path, string role, string remedy)
    {
        ProvideHome();
        try
        {
            var certificate = X509CertificateLoader.LoadPkcs12(File.ReadAllBytes(path), password: null);
            if (!certificate.HasPrivateKey)
                throw new InputException($"{role} {path} holds no key. {remedy}");
            // The peers compare fingerprints alone, so no handshake would notice.
            var expiry = certificate.NotAfter.ToUniversalTime();
            if (expiry < DateTime.UtcNow)
                throw new InputException(
                    $"{role} {path} expired on {expiry.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}. {remedy}"
                );
            return certificate;
        }
        catch (CryptographicException fault)
        {
            throw new InputException($"{role} {path} is not a PKCS #12 file without a password. {remedy}", fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{role} {path} cannot be read: {fault.Message} {remedy}", fault);
        }
    }

    /// <summary>
    /// On Linux, TLS looks for the user's certificate stores, and .NET throws if the user has no home: neither HOME nor
    /// an entry in passwd, as under systemd's DynamicUser or in a container. No store is needed, so none need exist.
    /// </summary>
    private static void ProvideHome()
    {
        var home = Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile,
            Environment.SpecialFolderOption.DoNotVerify
        );
        var isUnset = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("HOME"));
        if (OperatingSystem.IsLinux() && isUnset && (home is "" or "/"))
            Environment.SetEnvironmentVariable("HOME", "/nonexistent");
    }

    private static X509Certificate2 NewCertificate(DateTimeOffset expiry)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={CommonName}", key, HashAlgorithmName.SHA256);
        var extensions = request.CertificateExtensions;
        OidCollection usages = [new Oid(ServerAuthenticationOid), new Oid(ClientAuthenticationOid)];
        extensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.DigitalSignature, critical: true));
        extensions.Add(new X509EnhancedKeyUsageExtension(usages, critical: false));

        // Valid since long ago, for machines whose clocks are behind.
        return request.CreateSelfSigned(notBefore: DateTimeOffset.UnixEpoch, notAfter: expiry);
    }

    private static void WriteForOwnerAlone(string path, byte[] bytes)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        try
        {
            using var file = new FileStream(path, options);
            file.Write(bytes);
            file.Flush(flushToDisk: true);
        }
        catch (Exception fault) when (fault is DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{path} cannot be written. Name a file in a folder that exists and is yours.",
                fault
            );
        }
    }
}
