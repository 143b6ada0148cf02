package io.heliostream.outage;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.testing.Child;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The links of a run, which has a network namespace of its own. */
final class Network {
  /** Where the brokers listen. */
  static final String BROKERS = "10.77.0.1";

  private Network() {}

  static void open() throws IOException, InterruptedException {
    sh(
        "ip link set lo up && ip address add "
            + BROKERS
            + "/32 dev lo && nft add table ip outage && nft add chain ip outage in '{ type filter hook input priority 0; }' && nft add chain ip outage out '{ type filter hook output priority 0; }'");
  }

  static String address(int host) {
    return "10.77." + host + ".2";
  }

  /** A network namespace with a link to this one. It lasts as long as the process returned. */
  static Child addHost(Path directory, int host) throws IOException, InterruptedException {
    Child holder =
        Child.start(
                directory,
                Map.of(),
                List.of("unshare", "--net", "sh", "-c", "echo made >&2; exec sleep 1d"))
            .awaitErr("made");
    sh(
        """
        ip link add host%1$d type veth peer name eth0 netns %2$d
        ip address add 10.77.%1$d.1/24 dev host%1$d
        ip link set host%1$d up
        nsenter -t %2$d -n sh -ec 'ip link set lo up; ip address add 10.77.%1$d.2/24 dev eth0
          ip link set eth0 up; ip route add default via 10.77.%1$d.1'
        """
            .formatted(host, holder.pid()));
    return holder;
  }

  /** Drops, without an answer, all packets between a host and some ports of the brokers. */
  static void cut(int host, String ports) throws IOException, InterruptedException {
    sh(
        """
        nft add rule ip outage in ip saddr %1$s tcp dport { %2$s } drop
        nft add rule ip outage out ip daddr %1$s tcp sport { %2$s } drop
        """
            .formatted(address(host), ports));
  }

  static void heal() throws IOException, InterruptedException {
    sh("nft flush table ip outage");
  }

  static void sh(String script) throws IOException, InterruptedException {
    ProcessBuilder shell = new ProcessBuilder("sh", "-ec", script).inheritIO();
    shell.environment().merge("PATH", ":/usr/sbin:/sbin", String::concat);
    assertThat(shell.start().waitFor()).as(script).isZero();
  }
}
