// Draws a panel for each injected name. A panel's module gives its buttons as `actions`.
const nodes = await (await fetch('nodes.json')).json();

function element(tag, testId, text) {
  const created = Object.assign(document.createElement(tag), { textContent: text });
  if (testId) created.dataset.testid = testId;
  return created;
}

function drawPanel(name, actions) {
  const panel = document.querySelector('main').appendChild(element('section', name));
  const status = element('p', `${name}-status`);
  const output = element('output', `${name}-output`);
  const provider = window[name];
  panel.append(element('h2', '', `window.${name}`), status);
  if (!provider) {
    status.textContent = 'Not there. Is Valise installed?';
    return;
  }

  const showStatus = () => {
    status.textContent = `chain ${provider.chainId}\n${provider.selectedAddress ?? 'not connected'}`;
  };
  for (const event of ['connect', 'chainChanged', 'accountsChanged'])
    provider.on(event, showStatus);
  showStatus();

  const request = (method, ...params) => provider.request({ method, params });
  for (const [label, action] of Object.entries(actions)) {
    const button = element('button', `${name}-${label.toLowerCase().replaceAll(' ', '-')}`, label);
    button.addEventListener('click', async () => {
      output.textContent = '';
      try {
        const result = await action({
          request,
          provider,
          account: provider.selectedAddress,
          node: nodes[name],
        });
        output.textContent = typeof result === 'string' ? result : JSON.stringify(result, null, 1);
      } catch (error) {
        output.textContent = `Error ${error.code}: ${error.message}`;
      }
    });
    panel.append(button);
  }
  panel.append(output);
}

for (const name of Object.keys(nodes))
  drawPanel(name, (await import(`./panels/${name}.js`)).actions);
