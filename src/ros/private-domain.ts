import { createServer } from 'node:net';

// The high end of the domains that are safe on Linux: people choose low numbers.
const [FIRST_DOMAIN, LAST_DOMAIN] = [70, 100];
/** ROS 2's domain_coordinator reserves a domain by holding this port plus its number. */
const PORT_BASE = 22119;

function reserve(domain: number, signal?: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer().unref();
    server.on('error', () => resolve(false));
    server.listen({ port: PORT_BASE + domain, host: '127.0.0.1', signal }, () => resolve(true));
  });
}

/**
 * Environment variables that keep DDS on this machine, in a domain that is ours until the process
 * ends or `signal` aborts, so that no real vehicle hears a simulated mission.
 */
export async function privateDomain(signal?: AbortSignal): Promise<Record<string, string>> {
  for (let domain = FIRST_DOMAIN; domain <= LAST_DOMAIN; domain++) {
    if (String(domain) === process.env.ROS_DOMAIN_ID || !(await reserve(domain, signal))) continue;
    return {
      ROS_DOMAIN_ID: String(domain),
      ROS_AUTOMATIC_DISCOVERY_RANGE: 'LOCALHOST',
      ROS_STATIC_PEERS: '',
      ROS_DISCOVERY_SERVER: '',
      ...(process.env.ROS_DISTRO === 'humble' && { ROS_LOCALHOST_ONLY: '1' }),
    };
  }
  throw new Error(`every ROS domain from ${FIRST_DOMAIN} to ${LAST_DOMAIN} is in use`);
}
