using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using WindIslands.Farm;

namespace WindIslands.Cluster.Hosting;

/// <summary>One self-signed certificate with its key, which every member holds and demands of every other.</summary>
internal static class ClusterIdentity
{
    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1",
        ClientAuthentication = "1.3.6.1.5.5.7.3.2";

    /// <summary>Writes a new identity as PKCS #12, readable by its owner alone.</summary>
    /// <returns>Its SHA-256 fingerprint.</returns>
    public static string Create(string path)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=windislands", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(
            new X509KeyUsageExtension(X509KeyUsageFlags.DigitalSignature, critical: true)
        );
        request.CertificateExtensions.Add(
            new X509EnhancedKeyUsageExtension(
                [new Oid(ServerAuthentication), new Oid(ClientAuthentication)],
                critical: false
            )
        );
        using var certificate = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddYears(10)
        );

        if (Path.Exists(path))
            throw new InputException(
                $"{path} exists already, and a cluster may depend on it. Delete it, or name another file."
            );
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        try
        {
            using var file = new FileStream(path, options);
            file.Write(certificate.Export(X509ContentType.Pkcs12));
        }
        catch (Exception fault) when (fault is DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{path} cannot be written. Name a file in a folder that exists and is yours.",
                fault
            );
        }

        return certificate.GetCertHashString(HashAlgorithmName.SHA256);
    }

    public static X509Certificate2 Load(string path)
    {
        const string Remedy = "Make one with 'windislands certificate FILE' and copy it to every machine.";
        try
        {
            var certificate = X509CertificateLoader.LoadPkcs12(File.ReadAllBytes(path), password: null);
            return certificate.HasPrivateKey
                ? certificate
                : throw new InputException($"--certificate {path} holds no key. {Remedy}");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or CryptographicException)
        {
            var cause =
                fault is CryptographicException
                    ? "is not a PKCS #12 file without a password."
                    : $"cannot be read: {fault.Message}";
            throw new InputException($"--certificate {path} {cause} {Remedy}", fault);
        }
    }
}
