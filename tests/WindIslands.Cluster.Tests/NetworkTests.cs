using WindIslands.Cluster.Hosting;
using WindIslands.Farm;

namespace WindIslands.Cluster.Tests;

public sealed class NetworkTests
{
    [Theory]
    [InlineData("127.0.0.1:7000", "127.0.0.1", 7000)]
    [InlineData("seed.example.org:80", "seed.example.org", 80)]
    [InlineData("[::1]:0", "::1", 0)]
    public void An_address_is_a_host_and_a_port(string text, string host, int port)
    {
        Assert.Equal(new Endpoint(host, port), Endpoint.Parse(text, needsPort: true));
        Assert.Equal(text, new Endpoint(host, port).ToString());
    }

    [Theory]
    [InlineData("seed")]
    [InlineData(":7000")]
    [InlineData("seed:70000")]
    [InlineData("tcp://seed:7000")]
    [InlineData("se\"ed:7000")]
    public void Anything_else_is_no_address(string text) => Assert.Null(Endpoint.Parse(text, needsPort: true));

    [Theory]
    [InlineData("0.0.0.0")]
    [InlineData("::")]
    [InlineData("localhost.example.org")]
    public void Beyond_loopback_takes_a_certificate_or_the_word_insecure(string host)
    {
        var network = new Network(Hocon.Default, null, null, null, IsInsecure: false);
        Assert.Contains(
            "--certificate",
            Assert.Throws<InputException>(() => network.RefuseIfExposed(new(host, 1))).Message
        );
        (network with { IsInsecure = true }).RefuseIfExposed(new(host, 1));
        network.RefuseIfExposed(new("localhost", 1));
    }
}
