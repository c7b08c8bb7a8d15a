using System.Net;
using System.Runtime.Versioning;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>A primary with TLS, a standby without, and a folder of the files that a client may be given.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class LibpqServers : IDisposable
{
    private readonly Lazy<bool> started;

    public LibpqServers() => started = new(Start);

    public PostgresServer Primary { get; } = new();

    public PostgresServer Standby { get; } = new();

    public TempFolder Files { get; } = new();

    /// <summary>Puts this run's ports and folders in place of the words in capitals.</summary>
    public string Fill(string text)
    {
        _ = started.Value;
        return text.Replace("PRIMARY", $"{Primary.Port}").Replace("STANDBY", $"{Standby.Port}").Replace("SOCKETS", Primary.Folder).Replace("FILES", Files.Path);
    }

    public void Dispose()
    {
        Primary.Dispose();
        Standby.Dispose();
        Files.Dispose();
    }

    private static X509Certificate2 Certificate(string name, X509Certificate2? issuer, bool isAuthority)
    {
        var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true));
        if (!isAuthority)
        {
            var names = new SubjectAlternativeNameBuilder();
            names.AddIpAddress(IPAddress.Loopback);
            names.AddDnsName(name);
            request.CertificateExtensions.Add(names.Build());
        }
        return issuer is null
            ? request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1))
            : request.Create(issuer, issuer.NotBefore, issuer.NotAfter, [1]).CopyWithPrivateKey(key);
    }

    private bool Start()
    {
        Primary.CreateDatabase();
        Standby.CreateDatabase();
        Standby.BecomeStandby();
        var root = Certificate("root", null, isAuthority: true);
        var middle = Certificate("middle", root, isAuthority: true);
        var (server, client) = (Certificate("db.example", middle, isAuthority: false), Certificate("certified", root, isAuthority: false));
        Primary.Write("data/server.crt", $"{server.ExportCertificatePem()}\n{middle.ExportCertificatePem()}\n");
        Primary.Write("data/server.key", server.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());
        Primary.Write("data/root.crt", root.ExportCertificatePem());
        Primary.Write("data/pg_hba.conf", "hostssl all certified 127.0.0.1/32 cert\nhost all all 127.0.0.1/32 scram-sha-256\nlocal all all scram-sha-256\n");
        Primary.Query("postgres", "CREATE USER certified");
        Primary.Write("data/postgresql.auto.conf", "ssl = on\nssl_ca_file = 'root.crt'\n");
        Primary.Stop("fast");
        Primary.Start();

        Files.Write("right.crt", root.ExportCertificatePem());
        Files.Write("wrong.crt", Certificate("stranger", null, isAuthority: true).ExportCertificatePem());
        Files.Write("right/.postgresql/root.crt", Files.Read("right.crt"));
        Files.Write("wrong/.postgresql/root.crt", Files.Read("wrong.crt"));
        Files.Write("client.crt", client.ExportCertificatePem());
        WritePrivate("client.key", client.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());
        var password = PostgresServer.Password.Replace(":", @"\:");
        var passwords = $"# a remark\na stray line\n127.0.0.1:1:*:*:wrong\n127.0.0.1:{Primary.Port}:postgres:crawler:{password}\n{Primary.Folder}:*:*:*:{password}\n";
        WritePrivate("right/.pgpass", passwords);
        File.SetUnixFileMode(WritePrivate("public.pgpass", passwords), UnixFileMode.UserRead | UnixFileMode.OtherRead);
        return true;
    }

    private string WritePrivate(string name, string text)
    {
        File.SetUnixFileMode(Files.Write(name, text), UnixFileMode.UserRead);
        return Files[name];
    }
}
