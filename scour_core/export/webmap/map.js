// The map's behaviour, shared by the dashboard and the saved page. Users' text is only ever set with textContent.
window.Scourmap = (function () {
  "use strict";

  const TILE_URL = "https://basemap.nationalmap.gov/arcgis/rest/services/NAME/MapServer/tile/{z}/{y}/{x}";
  const BACKDROP_STYLES = {
    neighbour: { color: "#cdd3d9", weight: 0.8, fillColor: "#f1f3f3" },
    county: { color: "#a4adb6", weight: 1, fillColor: "#fdfcf8" },
    creek: { color: "#8dbbdb", weight: 1.6 },
    road: { color: "#d9d2c3", weight: 1.4 },
  };
  const CORNERS = {
    triangle: [[0, -1.45], [1.3, 0.9], [-1.3, 0.9]],
    square: [[-0.82, -0.82], [0.82, -0.82], [0.82, 0.82], [-0.82, 0.82]],
    diamond: [[0, -1.25], [1.15, 0], [0, 1.25], [-1.15, 0]],
    cross: [[0, -0.7], [0.9, -1.6], [1.6, -0.9], [0.7, 0], [1.6, 0.9], [0.9, 1.6], [0, 0.7], [-0.9, 1.6], [-1.6, 0.9],
      [-0.7, 0], [-1.6, -0.9], [-0.9, -1.6]],
  };
  const FRAMING = { paddingTopLeft: [48, 44], paddingBottomRight: [16, 46], maxZoom: 14 }; // Clear of the controls.
  const REACH_PX = 11;
  const MOST_IN_VIEW = 1500; // With more bridges than this across several counties, show a summary of each county.
  const MOST_SUMMARIES = 160; // With more counties than this, summarise each state.

  function element(tag, className, text, parent) {
    const made = L.DomUtil.create(tag, className, parent);
    made.textContent = text || "";
    return made;
  }

  function control(position, className) {
    const made = L.control({ position });
    const box = element("div", className);
    L.DomEvent.disableClickPropagation(box);
    made.onAdd = () => box;
    return [made, box];
  }

  function paint(context, symbol, x, y, size) {
    context.beginPath();
    if (CORNERS[symbol.shape]) {
      CORNERS[symbol.shape].forEach(([dx, dy]) => context.lineTo(x + dx * size, y + dy * size));
      context.closePath();
    } else {
      context.arc(x, y, size * (symbol.shape === "ring" ? 0.65 : 0.9), 0, 2 * Math.PI);
    }
    const hollow = symbol.shape === "ring";
    context.fillStyle = hollow ? "#fff" : symbol.colour;
    context.strokeStyle = hollow ? symbol.colour : "#fff";
    context.lineWidth = hollow ? 1.6 : 1.1;
    context.fill();
    context.stroke();
  }

  function canvas(width, height) {
    const made = element("canvas", "");
    const scale = window.devicePixelRatio || 1;
    Object.assign(made, { width: width * scale, height: height * scale });
    Object.assign(made.style, { width: `${width}px`, height: `${height}px` });
    made.getContext("2d").scale(scale, scale);
    return made;
  }

  // Browsers may refuse storage; the map then just forgets its view.
  function remembered(key, value) {
    try {
      if (value) sessionStorage.setItem(key, JSON.stringify(value));
      return JSON.parse(sessionStorage.getItem(key));
    } catch {
      return null;
    }
  }

  function setUp(map, [backdrop, bounds, streetsFirst]) {
    map.attributionControl.setPrefix(false);
    map.createPane("backdrop").style.zIndex = 150; // Under the tiles, so that it shows wherever they fail to load.
    map.createPane("bridges").style.zIndex = 450;
    for (const [kind, lines] of backdrop) {
      const options = { ...BACKDROP_STYLES[kind], fillOpacity: 1, pane: "backdrop", interactive: false };
      (options.fillColor ? L.polygon(lines, options) : L.polyline(lines, options)).addTo(map);
    }
    const tiles = (name) =>
      L.tileLayer(TILE_URL.replace("NAME", name), { maxNativeZoom: 16, attribution: "USGS National Map" });
    const layers = { Outline: L.layerGroup(), Streets: tiles("USGSTopo"), Aerial: tiles("USGSImageryOnly") };
    L.control.layers(layers, {}, { collapsed: false }).addTo(map);
    L.control.scale({ metric: false, maxWidth: 80, position: "topright" }).addTo(map);

    const key = `scourmap view ${JSON.stringify(bounds)}`;
    const view = remembered(key);
    if (view) map.setView(view.centre, view.zoom);
    else map.fitBounds(bounds, FRAMING);
    let layer = view ? view.layer : streetsFirst ? "Streets" : "Outline";
    layers[layer].addTo(map);
    map.on("moveend baselayerchange", (event) => {
      layer = event.name || layer;
      remembered(key, { centre: map.getCenter(), zoom: map.getZoom(), layer });
    });
  }

  const Bridges = L.GridLayer.extend({
    initialize([legend, rows, counties, clickable]) {
      L.GridLayer.prototype.initialize.call(this, { pane: "bridges", updateWhenZooming: false });
      this.symbols = legend.map(([label, colour, shape]) => ({ label, colour, shape }));
      this.clickable = clickable;
      this.counties = counties.map(([name, state, lat, lng, counts]) => ({ name, state, lat, lng, counts }));
      // Rows come with the least urgent first, so the most urgent are painted on top.
      this.bridges = rows.map(([lat, lng, symbol, key, id, title, detail]) => {
        const { x, y } = L.CRS.EPSG3857.latLngToPoint(L.latLng(lat, lng), 0);
        return { lat, lng, x, y, symbol: this.symbols[symbol], key, id, title, detail };
      });
    },

    onAdd(map) {
      this.summaries = L.layerGroup().addTo(map);
      this.hint = L.tooltip({ direction: "top", offset: [0, -8], className: "scour-hint" });
      this.controls = [this.legend(), this.fitButton()].map((made) => made.addTo(map));
      this.handlers = { moveend: this.summarise, mousemove: this.hover, mouseout: this.unhover, click: this.click };
      map.on(this.handlers, this);
      this.summarise();
      L.GridLayer.prototype.onAdd.call(this, map);
      window.Scourmap.shown = this;
    },

    onRemove(map) {
      map.off(this.handlers, this).closePopup();
      [this.summaries, this.hint, ...this.controls].forEach((part) => part.remove());
      L.GridLayer.prototype.onRemove.call(this, map);
    },

    createTile({ x, y, z }) {
      const tile = canvas(256, 256);
      const [context, scale] = [tile.getContext("2d"), 2 ** z];
      const size = z < 9 && this.bridges.length > 400 ? 4 : z < 12 ? 5.5 : 7;
      for (const bridge of this.bridges) {
        const [left, top] = [bridge.x * scale - 256 * x, bridge.y * scale - 256 * y];
        if (left > -12 && left < 268 && top > -12 && top < 268) paint(context, bridge.symbol, left, top, size);
      }
      return tile;
    },

    legend() {
      const [made, box] = control("bottomleft", "scour-legend");
      for (const symbol of this.symbols) {
        const icon = canvas(18, 18);
        paint(icon.getContext("2d"), symbol, 9, 10, 5.5);
        element("span", "", "", box).append(icon, symbol.label);
      }
      return made;
    },

    fitButton() {
      const [made, box] = control("topleft", "leaflet-bar");
      const button = element("button", "scour-fit", "Fit", box);
      button.title = "Zoom to the bridges that are selected";
      const places = this.bridges.length ? this.bridges : this.counties;
      button.disabled = !places.length;
      button.onclick = () => this._map.fitBounds(L.latLngBounds(places), FRAMING);
      return made;
    },

    summarise() {
      const view = this._map.getBounds();
      let groups = this.counties.filter((county) => view.contains(county));
      const crowded = groups.length > 3 && this.bridges.filter((bridge) => view.contains(bridge)).length > MOST_IN_VIEW;
      this.summarised = crowded || !this.bridges.length;
      this._map.getPane("bridges").style.display = this.summarised ? "none" : "";
      this.summaries.clearLayers();
      if (!this.summarised) return;
      if (groups.length > MOST_SUMMARIES && groups.some((county) => county.state !== groups[0].state)) {
        groups = byState(this.counties);
      }
      groups.forEach((group) => this.summary(group).addTo(this.summaries));
    },

    summary(group) {
      const total = sum(group.counts);
      let turned = 0;
      const slices = group.counts.map(
        (count, i) => `${this.symbols[i].colour} ${turned}turn ${(turned += count / total)}turn`,
      );
      const disc = element("div", "scour-summary");
      disc.style.background = `conic-gradient(${slices})`;
      element("span", "", total < 1000 ? total : `${Math.round(total / 1000)}k`, disc);
      const words = element("div", "");
      element("b", "", `${group.name || "No county given"}: ${total.toLocaleString()} bridges`, words);
      group.counts.forEach((n, i) => n && element("div", "", `${this.symbols[i].label}: ${n.toLocaleString()}`, words));
      const icon = L.divIcon({ html: disc, className: "", iconSize: [32, 32] });
      return L.marker(group, { icon, zIndexOffset: group.counts[0] })
        .bindTooltip(words, { direction: "top", className: "scour-hint" })
        .on("click", () => this._map.setView(group, group.state === undefined ? 7 : 10));
    },

    // The bridge nearest to the pointer, and any that it hides, most urgent first.
    near(latlng) {
      if (this.summarised) return [];
      const scale = 2 ** this._map.getZoom();
      const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y) * scale;
      const pointer = this._map.project(latlng, 0);
      const close = this.bridges.filter((bridge) => distance(bridge, pointer) < REACH_PX).reverse();
      const [nearest] = [...close].sort((a, b) => distance(a, pointer) - distance(b, pointer));
      return close.filter((bridge) => distance(bridge, nearest) < 2);
    },

    hover({ latlng }) {
      const [bridge, ...hidden] = this.near(latlng);
      if (!bridge) return this.unhover();
      const words = describe(bridge, "div");
      if (hidden.length) element("i", "", `and ${hidden.length} more here`, words);
      this._map.getContainer().style.cursor = "pointer";
      this.hint.options.direction = this._map.latLngToContainerPoint(bridge).y < 130 ? "auto" : "top";
      this.hint.setLatLng(bridge).setContent(words).addTo(this._map);
    },

    unhover() {
      this._map.getContainer().style.cursor = "";
      this.hint.remove();
    },

    click({ latlng }) {
      const found = this.near(latlng);
      if (!found.length) return;
      if (this.clickable && found.length === 1) return open(found[0]);
      const list = element("div", "scour-list");
      for (const bridge of found.slice(0, 200)) {
        const entry = list.appendChild(describe(bridge, this.clickable ? "button" : "div"));
        if (this.clickable) entry.onclick = () => open(bridge);
      }
      this.unhover();
      this._map.openPopup(list, found[0], { maxHeight: 260, minWidth: 240 });
    },
  });

  function sum(numbers) {
    return numbers.reduce((a, b) => a + b, 0);
  }

  function byState(counties) {
    return [...new Set(counties.map((county) => county.state))].map((name) => {
      const parts = counties.filter((county) => county.state === name);
      const mean = (axis) => sum(parts.map((county) => county[axis])) / parts.length;
      const counts = parts[0].counts.map((_, i) => sum(parts.map((county) => county.counts[i])));
      return { name, lat: mean("lat"), lng: mean("lng"), counts };
    });
  }

  function describe(bridge, tag) {
    const words = element(tag, "");
    element("b", "", bridge.title, words);
    element("div", "", `${bridge.id} · ${bridge.symbol.label}`, words);
    element("div", "", bridge.detail, words);
    return words;
  }

  // Streamlit's component message. streamlit-folium would report only a position, and a quarter of a second later.
  function open(bridge) {
    const value = { bridge_key: bridge.key };
    const message = { isStreamlitMessage: true, type: "streamlit:setComponentValue", dataType: "json", value };
    window.parent.postMessage(message, window.location.origin);
  }

  return { setUp, bridges: (data) => new Bridges(data) };
})();
